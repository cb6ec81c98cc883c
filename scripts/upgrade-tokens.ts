import { npmTookDryRun, prepare, readArguments, requireDatabase } from "./lib/command.ts";
import { main } from "./lib/run.ts";

await main(async () => {
  const { values } = readArguments("npm run shops:upgrade-tokens [-- --dry-run]", { "dry-run": { type: "boolean" } });

  await prepare();
  await requireDatabase();
  const { upgradeTokens } = await import("./import/upgrade.ts");
  await upgradeTokens(values["dry-run"] ?? npmTookDryRun());
});
