import path from "node:path";
import { readText } from "./import/file.ts";
import { readTable } from "./import/table.ts";
import { npmTookDryRun, prepare, readArguments, requireDatabase } from "./lib/command.ts";
import { main } from "./lib/run.ts";

await main(async () => {
  const usage = "npm run shops:import -- FILE [--dry-run]";
  const { values, positionals } = readArguments(usage, { "dry-run": { type: "boolean" } }, 1);
  // npm runs scripts in the project's root. INIT_CWD is where the command was typed.
  const table = readTable(await readText(path.resolve(process.env.INIT_CWD ?? "", ...positionals)));

  await prepare();
  await requireDatabase();
  const { importRows } = await import("./import/import-rows.ts");
  await importRows(table, values["dry-run"] ?? npmTookDryRun());
});
