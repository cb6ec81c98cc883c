import { fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { devSettingsFile, directUrlSetting, identity, loadEnvFiles, setting } from "../lib/env.ts";
import { lock } from "../lib/lock.mjs";
import { migrate } from "../lib/migrations.ts";
import { root, stateDir } from "../lib/paths.ts";
import { startPostgres } from "../lib/postgres.ts";
import { generatePrismaClient } from "../lib/prisma-client.ts";
import { main } from "../lib/run.ts";
import { stopSignal } from "../lib/stop-signal.ts";
import { startLocalMock } from "./mock.ts";
import { localSecret, writePrivateJson } from "./secrets.ts";
import { choosePort, hasShopifyCredentials, publicUrl } from "./settings.ts";
import { watchOperations } from "./watch.ts";

const stopping = stopSignal();
const cleanUps: (() => unknown)[] = [];

await main(dev);
for (const cleanUp of cleanUps.reverse()) await main(async () => void (await cleanUp()));
process.exit();

async function dev(): Promise<void> {
  const shell = { ...process.env };
  loadEnvFiles();
  const ownCredentials = hasShopifyCredentials();
  // The wait lets a run that was just killed finish stopping.
  if (!(await lock(`dev ${root}`, 4000))) {
    throw new Error("`npm run dev` is already running in this folder. Use that one, or stop it first.");
  }
  fs.mkdirSync(stateDir, { recursive: true });

  // Shopify or a tunnel expects the app on one port, whereas the mock follows it to any.
  const port = await choosePort("PORT", 3000, { mayMove: !ownCredentials });
  const appUrl = (ownCredentials && publicUrl(shell)) || `http://localhost:${port}`;
  const added: Record<string, string> = { SHOPIFY_APP_URL: appUrl };
  if (!setting("APP_SECRET")) added.APP_SECRET = localSecret("APP_SECRET");
  if (!setting("CRON_SECRET")) added.CRON_SECRET = localSecret("CRON_SECRET");
  if (!setting("OPERATOR_PASSWORD")) added.OPERATOR_PASSWORD = localSecret("OPERATOR_PASSWORD", 12);

  await generatePrismaClient();

  if (!setting("DATABASE_URL")) {
    console.log("Starting PostgreSQL…");
    // Two databases, so that a mock shop's token is never sent to a real store of the same name.
    const folder = ownCredentials && !setting("SHOPIFY_MOCK_URL") ? "postgres-shopify" : "postgres-mock";
    const postgres = await startPostgres({ dataDir: path.join(stateDir, folder) });
    cleanUps.push(postgres.stop);
    added.DATABASE_URL = postgres.url;
  }
  const applied = await migrate(added.DATABASE_URL ?? setting(directUrlSetting() ?? "") ?? "");
  if (applied.length > 0) console.log(`Applied ${applied.join(", ")}.`);

  if (!ownCredentials) {
    console.log("Starting the mock shop…");
    const mock = await startLocalMock(appUrl);
    cleanUps.push(mock.stop);
    Object.assign(added, mock.settings);
  }

  writePrivateJson(devSettingsFile, { own: identity(), added });
  cleanUps.push(() => fs.rmSync(devSettingsFile, { force: true }));
  if (stopping.aborted) return;

  console.log("Starting Next.js…");
  const next = fork(path.join(import.meta.dirname, "next.ts"), ["dev", ...process.argv.slice(2), "--port", `${port}`], {
    cwd: root,
    env: { ...shell, ...added },
  });
  stopping.addEventListener("abort", () => next.kill());
  watchOperations();
  void announce(port, added);
  const [code] = await once(next, "exit");
  // Ctrl-C reaches Next at the same moment as this script, and may be handled there first.
  if (code !== 0 && code !== 130 && !stopping.aborted) throw new Error("Next.js stopped unexpectedly.");
}

async function announce(port: number, added: Record<string, string>): Promise<void> {
  const answers = () =>
    fetch(`http://localhost:${port}/`).then(
      (response) => response.arrayBuffer(),
      () => false,
    );
  while (!(await answers())) await sleep(200);

  const password = added.OPERATOR_PASSWORD ? `password ${added.OPERATOR_PASSWORD}` : "your OPERATOR_PASSWORD";
  console.log(`\n  App        ${added.SHOPIFY_APP_URL}`);
  if (added.SHOPIFY_MOCK_URL) console.log(`  Mock shop  ${added.SHOPIFY_MOCK_URL}  (install a sample shop here)`);
  console.log(`  Operator   ${added.SHOPIFY_APP_URL}/operator  (${password})\n\n  Ctrl-C stops everything.\n`);
}
