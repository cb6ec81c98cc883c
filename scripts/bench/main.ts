import { once } from "node:events";
import { lock } from "../lib/lock.mjs";
import { root } from "../lib/paths.ts";
import { main } from "../lib/run.ts";
import { stopSignal } from "../lib/stop-signal.ts";
import { type Bench, startBench } from "./bench.ts";
import { build, builtRoutes } from "./build.ts";
import { cleanUp } from "./clean-up.ts";
import { burst } from "./measures/burst.ts";
import { calls } from "./measures/calls.ts";
import { cpu } from "./measures/cpu.ts";
import { heap } from "./measures/heap.ts";
import { jobs } from "./measures/jobs.ts";
import { js } from "./measures/js.ts";
import { mock } from "./measures/mock.ts";
import { overview } from "./measures/overview.ts";
import { scale } from "./measures/scale.ts";
import { start } from "./measures/start.ts";
import { sync } from "./measures/sync.ts";
import { printReport, type Row } from "./report.ts";

const GROUPS = { cpu, calls, overview, js, start, heap, burst, sync, jobs, mock, scale };
type Group = keyof typeof GROUPS;

const NEED_SAMPLES: Group[] = ["cpu", "calls", "heap", "burst", "sync"];
const SAMPLE_ROUTES = ["/shops/[shop]/products/page", "/api/shops/[shop]/products/route"];

await main(async () => {
  const wanted = selectGroups(process.argv.slice(2));
  // The lock of `npm test`, which writes the same build.
  if (!(await lock(`test ${root}`, 2000))) {
    throw new Error("`npm test` or `npm run bench` is already running in this folder.");
  }
  const signal = stopSignal();
  const stopped = once(signal, "abort");
  try {
    await build(signal);
    const hasSamples = SAMPLE_ROUTES.every((route) => builtRoutes().includes(route));
    const skipped = wanted.filter((group) => !hasSamples && NEED_SAMPLES.includes(group));
    const groups = wanted.filter((group) => !skipped.includes(group));

    const bench = await startBench();
    const rows = await Promise.race([measure(bench, groups), stopped.then(() => Promise.reject(signal.reason))]);
    await printReport(bench, rows);
    if (skipped.length > 0) {
      console.log(`\nNot measured: ${skipped.join(", ")}. They request the sample products routes, which are gone.`);
      console.log("Point scripts/bench/requests.ts and SAMPLE_ROUTES in scripts/bench/main.ts at a listing of yours.");
    }
  } catch (error) {
    // Ctrl-C also reaches the servers, and a request that failed for that reason is no news.
    throw signal.aborted ? signal.reason : error;
  } finally {
    await cleanUp();
  }
});
// An interrupted measure may still have requests or timers waiting.
process.exit();

function selectGroups(words: string[]): Group[] {
  const all = Object.keys(GROUPS) as Group[];
  const unknown = words.find((word) => !Object.hasOwn(GROUPS, word));
  if (unknown !== undefined) throw new Error(`No measure is called "${unknown}". Choose from: ${all.join(", ")}.`);
  return all.filter((group) => words.length === 0 || words.includes(group));
}

async function measure(bench: Bench, groups: Group[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const group of groups) {
    console.log(`Measuring ${group}…`);
    rows.push(...(await GROUPS[group](bench)));
  }
  return rows;
}
