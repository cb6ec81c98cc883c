import { config } from "../../lib/config.ts";
import { failed, inParallel, type Outcome, reasonOf, startProgress } from "../lib/progress.ts";
import { importShop } from "./import-shop.ts";
import { readRow } from "./rows.ts";
import type { TableRow } from "./table.ts";

export async function importRows(table: TableRow[], dryRun: boolean): Promise<void> {
  const progress = startProgress(table.length, dryRun);
  const rows = table.map((row) => ({ line: row.line, ...readRow(row, config().apiSecret) }));

  // A shop's rows go in the file's order, and the first that does not fail settles it.
  await inParallel(Map.groupBy(rows, ({ shop }) => shop).values(), async (rowsOfShop) => {
    let settledOn: number | undefined;
    for (const row of rowsOfShop) {
      let outcome: Outcome;
      if ("result" in row) outcome = row;
      else if (settledOn) outcome = { result: "skipped", note: `Line ${settledOn} has the same shop.` };
      else {
        outcome = await importShop(row, dryRun).catch((error) => failed(reasonOf(error)));
        if (outcome.result !== "failed") settledOn = row.line;
      }
      progress.add(row.shop ? `Line ${row.line}, ${row.shop}` : `Line ${row.line}`, outcome);
    }
  });
  progress.finish();
}
