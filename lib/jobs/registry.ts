import { jobs } from "../app/jobs.ts";
import { onInstall, onUninstall } from "../app/lifecycle.ts";
import { catchUpOnPlans } from "../billing/plan.ts";
import { sendUsage } from "../billing/usage.ts";
import { config } from "../config.ts";
import { currentInstallation } from "../shops/installation.ts";
import { webhookJobs } from "../webhooks/jobs.ts";
import { type AnyJob, job } from "./job.ts";
import { INSTALL, UNINSTALL } from "./queue.ts";
import { fanOut } from "./repeat.ts";

const installed = job({
  name: INSTALL,
  async run({ shop, admin }) {
    // The install reads the shop's name and time zone after it has stored the grant, and may not have got that far.
    if (shop.name === shop.domain) shop = (await currentInstallation(shop, admin)).shop;
    await onInstall({ shop, admin });
  },
});

const uninstalled = job({ name: UNINSTALL, afterUninstall: true, run: onUninstall });

let all: AnyJob[] | undefined;

/** The starter's jobs, then the app's. */
export function allJobs(): AnyJob[] {
  if (all) return all;
  const billing = config().partner ? [sendUsage, catchUpOnPlans] : [];
  const listed = [...new Set<AnyJob>([installed, uninstalled, fanOut, ...billing, ...webhookJobs(), ...jobs])];
  const twice = listed.find(({ name }, index) => listed.findIndex((other) => other.name === name) < index);
  if (twice) throw new Error(`Two jobs are named "${twice.name}".`);
  all = listed;
  return all;
}

export function findJob(name: string): AnyJob {
  const found = allJobs().find((job) => job.name === name);
  if (!found) throw new Error(`No job is named "${name}". List it in lib/app/jobs.ts.`);
  return found;
}
