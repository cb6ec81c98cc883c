import { reasonOf } from "../lib/progress.ts";
import { checkApiVersion } from "./api-version.ts";
import { checkDatabase, checkDirectUrl } from "./database.ts";
import { count, type Finding, fail, ok, skip } from "./finding.ts";
import { checkScopes } from "./scopes.ts";
import { checkSettings } from "./settings.ts";
import { checkShop } from "./shop.ts";
import { checkTokens } from "./tokens.ts";
import { type AppToml, readToml } from "./toml.ts";
import { checkUrls } from "./urls.ts";

export async function examine(shop?: string): Promise<void> {
  const all: Finding[] = [];
  /** Prints a check's findings, and says whether it passed. One that throws does not stop the rest. */
  async function check(topic: string, run: () => Finding[] | Promise<Finding[]>): Promise<boolean> {
    const findings = await Promise.resolve()
      .then(run)
      .catch((error) => [fail(reasonOf(error), "Correct that, then run the doctor again.")]);
    for (const { level, text, fix } of findings) {
      console.log(`${level.padEnd(5)} ${topic}: ${text}${fix ? `\n      Fix: ${fix}` : ""}`);
    }
    all.push(...findings);
    return findings.every(({ level }) => level !== "FAIL");
  }

  let toml: AppToml | undefined;
  await check("shopify.app.toml", () => {
    toml = readToml();
    return [ok("Read.")];
  });
  const settingsWork = await check("Settings", checkSettings);
  const databaseWorks = await check("Database", checkDatabase);
  await check("Database", checkDirectUrl);

  const noToml = [skip("Needs a readable shopify.app.toml.")];
  await check("URLs", () => (toml ? checkUrls(toml) : noToml));
  await check("Scopes", () => (toml ? checkScopes(toml) : noToml));
  await check("API version", () => checkApiVersion(toml?.webhooks.api_version));

  const ready = toml && settingsWork && databaseWorks;
  const notReady = [skip("Needs valid settings and a migrated database.")];
  await check("Tokens", () => (ready ? checkTokens() : notReady));
  if (shop) await check(shop, () => (ready ? checkShop(shop) : notReady));

  const total = (level: Finding["level"]) => all.filter((finding) => finding.level === level).length;
  console.log(`\n${count(total("FAIL"), "failure")}, ${count(total("warn"), "warning")}.`);
  if (total("FAIL") > 0) process.exitCode = 1;
}
