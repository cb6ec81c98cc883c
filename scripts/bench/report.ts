import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { root } from "../lib/paths.ts";
import type { Bench } from "./bench.ts";

export type Row = {
  measure: string;
  unit: "ms" | "s" | "kB" | "MB" | "";
  app: number;
  /** What `app` is compared with: the bare app, unless `measure` names something else. */
  floor?: number;
  /** The ratio in each part of the run, to show how steady it was. */
  ratios?: number[];
  target?: { text: string; met: boolean };
};

/** The row with a target for its ratio. */
export function atMost(ratio: number, row: Row & { floor: number }): Row {
  return { ...row, target: { text: `≤ ${ratio} ×`, met: row.app <= ratio * row.floor } };
}

/** The row with a target for its own value. */
export function within(limit: number, row: Row): Row {
  return { ...row, target: { text: `≤ ${limit} ${row.unit}`.trim(), met: row.app <= limit } };
}

/** Prints a Markdown table, and what it was measured on. */
export async function printReport({ stack }: Bench, rows: Row[]): Promise<void> {
  const header = ["Measure", "App", "Floor", "Ratio", "Spread", "Target", "Met"];
  const body = rows.map(({ measure, unit, app, floor, ratios, target }) => [
    measure,
    amount(app, unit),
    floor === undefined ? "" : amount(floor, unit),
    floor === undefined ? "" : (app / floor).toFixed(2),
    ratios ? `${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)}` : "",
    target?.text ?? "",
    target ? (target.met ? "yes" : "NO") : "",
  ]);
  const widths = header.map((title, column) => Math.max(title.length, ...body.map((row) => row[column]?.length ?? 0)));
  console.log();
  for (const cells of [header, widths.map((width) => "-".repeat(width)), ...body]) {
    console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`);
  }

  const [{ server_version: postgres }] = await stack.sql("SHOW server_version");
  const memory = `${(os.totalmem() / 2 ** 30).toFixed(0)} GiB`;
  console.log(`\n${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, ${memory}, ${os.type()} ${os.arch()}`);
  console.log(
    `Node ${process.versions.node}, Next.js ${version("next")}, Prisma ${version("prisma")}, PostgreSQL ${postgres}`,
  );
}

function amount(value: number, unit: Row["unit"]): string {
  return unit ? `${value.toFixed(value < 10 ? 2 : 1)} ${unit}` : String(value);
}

function version(name: string): string {
  return JSON.parse(fs.readFileSync(path.join(root, "node_modules", name, "package.json"), "utf8")).version;
}
