import { parseEnv } from "node:util";
import { readConfig, SettingsError } from "../../lib/config.ts";
import { envFiles, setting } from "../lib/env.ts";
import { type Finding, fail, ok, warn } from "./finding.ts";

const SOURCES: Record<string, string> = {
  SHOPIFY_API_KEY: "Copy the app's client ID from Shopify's Dev Dashboard into .env.",
  SHOPIFY_API_SECRET: "Copy the app's client secret from Shopify's Dev Dashboard into .env.",
  SHOPIFY_APP_URL: "Set it in .env to where the app is served, such as https://app.example.com.",
  APP_SECRET: "Set it in .env to the output of `openssl rand -hex 32`.",
  DATABASE_CA: "Download the CA certificate from the database's host, and paste its text between double quotes.",
  DATABASE_URL: "Set it in .env, or leave `npm run dev` running to check its local setup.",
};

export function checkSettings(): Finding[] {
  const findings: Finding[] = [];
  try {
    // With an empty toml, so that a broken one hides no setting.
    const { mockUrl } = readConfig(process.env, "");
    findings.push(ok(mockUrl ? "Valid. The mock shop stands in for Shopify." : "Valid."));
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    for (const problem of error.problems) {
      const usual = problem.includes(" is missing") ? "Set it in .env." : "Correct it in .env.";
      findings.push(fail(`${problem}.`, SOURCES[problem.split(" ")[0] ?? ""] ?? usual));
    }
  }
  if (!setting("CRON_SECRET")) {
    const text = "CRON_SECRET is missing, so maintenance never runs and an idle shop disconnects after 90 days.";
    findings.push(warn(text, "Set it to the output of `openssl rand -hex 32`."));
  }
  return [...findings, ...checkDollars()];
}

/** Next replaces $WORD in a .env file with that variable, even between quotes, so a password loses part of itself. */
function checkDollars(): Finding[] {
  return envFiles.flatMap(({ path, contents }) =>
    Object.entries(parseEnv(contents))
      .filter(([, value = ""]) =>
        [...value.matchAll(/(?<!\\)\$(\w+)/g)].some(([, name = ""]) => !(name in process.env)),
      )
      .map(([name]) => warn(`${name} in ${path} loses what follows its $.`, "Write \\$ for a dollar sign.")),
  );
}
