import type { SpawnOptions } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { root } from "../lib/paths.ts";
import { run } from "../lib/run.ts";

export type Tally = { passed: number; failed: number };

export async function runVitest(files: string[], options: SpawnOptions): Promise<Tally> {
  const report = freshReport("vitest.json");
  const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${report}`];
  const succeeded = await run("vitest", ["run", ...reporters, ...files], options);
  const results = readReport(report);
  return tally(succeeded, results?.numPassedTests, results?.numFailedTests);
}

export async function runPlaywright(files: string[], options: SpawnOptions): Promise<Tally> {
  const report = freshReport("playwright.json");
  const env = { ...options.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report } as NodeJS.ProcessEnv;
  // Playwright reads each file argument as a regular expression.
  const patterns = files.map((file) => file.replace(/[^\w/-]/g, "\\$&"));
  const succeeded = await run("playwright", ["test", "--reporter=list,json", ...patterns], { ...options, env });
  const stats = readReport(report)?.stats;
  return tally(succeeded, stats && stats.expected + stats.flaky, stats?.unexpected);
}

/** A runner can fail with no failed test, as when a file does not load. That must not read as "0 failed". */
function tally(succeeded: boolean, passed = 0, failed = 0): Tally {
  return { passed, failed: succeeded ? failed : Math.max(failed, 1) };
}

function freshReport(name: string): string {
  const file = path.join(root, "test-results", name);
  fs.rmSync(file, { force: true });
  return file;
}

function readReport(file: string) {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined;
}
