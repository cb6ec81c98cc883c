import fs from "node:fs";
import path from "node:path";
import { loadAdminSchema } from "../lib/admin-schema.ts";
import { lock } from "../lib/lock.mjs";
import { root } from "../lib/paths.ts";
import { startPostgres } from "../lib/postgres.ts";
import { generatePrismaClient } from "../lib/prisma-client.ts";
import { main } from "../lib/run.ts";
import { stopSignal } from "../lib/stop-signal.ts";
import { findBrowser } from "./browser.ts";
import { buildIfChanged } from "./build.ts";
import { testEnvironment } from "./environment.ts";
import { runPlaywright, runVitest, type Tally } from "./runners.ts";

await main(async () => {
  const { vitestFiles, playwrightFiles } = selectFiles(process.argv.slice(2));
  if (!(await lock(`test ${root}`, 2000))) {
    throw new Error("`npm test` is already running in this folder, and two runs would overwrite each other's build.");
  }
  const signal = stopSignal();
  const env = testEnvironment();
  // SIGINT, because on that the runners stop what they have started.
  const options = { env, signal, killSignal: "SIGINT" } as const;

  await generatePrismaClient();
  await loadAdminSchema(); // Now, so that its download counts against no test's time limit.
  if (playwrightFiles.length > 0) env.TEST_BROWSER = await findBrowser();
  await buildIfChanged(options);

  const tallies: Tally[] = [];
  const postgres = await startPostgres();
  try {
    env.TEST_DATABASE_URL = postgres.url;
    if (vitestFiles.length > 0) tallies.push(await runVitest(vitestFiles, options));
    if (playwrightFiles.length > 0) tallies.push(await runPlaywright(playwrightFiles, options));
  } finally {
    await postgres.stop();
  }

  const sum = (key: keyof Tally) => tallies.reduce((total, tally) => total + tally[key], 0);
  console.log(`\n${sum("passed")} passed, ${sum("failed")} failed`);
  if (sum("failed") > 0) process.exitCode = 1;
});

/** The test files whose path contains one of the words, or all of them when there is no word. */
function selectFiles(words: string[]) {
  const all = fs.globSync("tests/**/*.{test,spec}.ts", { cwd: root }).map((file) => file.replaceAll(path.sep, "/"));
  const matching = (word: string) =>
    all.filter((file) => file.includes(word.replaceAll("\\", "/").replace(/^\.\//, "")));
  const unmatched = words.find((word) => matching(word).length === 0);
  if (unmatched) throw new Error(`No test file has "${unmatched}" in its path. Try \`npm test -- refresh\`.`);
  const files = words.length > 0 ? words.flatMap(matching) : all;
  return {
    vitestFiles: files.filter((file) => file.endsWith(".test.ts")),
    playwrightFiles: files.filter((file) => file.endsWith(".spec.ts")),
  };
}
