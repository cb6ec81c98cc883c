import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { startPostgres } from "../../scripts/lib/postgres.ts";
import { findPrograms } from "../../scripts/lib/postgres-programs.ts";
import { query, temporaryFolder } from "./support.ts";

test("rows survive a server that was left running, and one that was killed", async () => {
  const dataDir = path.join(temporaryFolder(), "data");
  const abandoned = await startPostgres({ dataDir });
  const home = fs.realpathSync(dataDir);
  onTestFinished(() => fs.rmSync(home, { recursive: true, force: true }));
  await query(abandoned.url, "CREATE TABLE kept AS SELECT 1 AS id");

  const killed = await startPostgres({ dataDir });
  await query(killed.url, "INSERT INTO kept VALUES (2)");
  process.kill(Number.parseInt(fs.readFileSync(path.join(home, "cluster/postmaster.pid"), "utf8"), 10), "SIGKILL");

  const recovered = await startPostgres({ dataDir });
  onTestFinished(recovered.stop);
  expect(await query(recovered.url, "SELECT id FROM kept ORDER BY id")).toEqual([{ id: 1 }, { id: 2 }]);
});

/** An empty cluster that says which major version made it. */
function clusterOf(major) {
  const cluster = path.join(temporaryFolder(), "cluster");
  fs.mkdirSync(cluster);
  fs.writeFileSync(path.join(cluster, "PG_VERSION"), `${major}\n`);
  return cluster;
}

/** Puts a server first on the path that only says its version. */
function installed(version) {
  const folder = fs.mkdtempSync("/tmp/postgres-programs-");
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.chmodSync(folder, 0o755);
  fs.writeFileSync(path.join(folder, "postgres"), `#!/bin/sh\necho 'postgres (PostgreSQL) ${version}'`, {
    mode: 0o755,
  });
  vi.stubEnv("PATH", `${folder}${path.delimiter}${process.env.PATH}`);
  onTestFinished(() => vi.unstubAllEnvs());
  return folder;
}

test("new data gets the installed PostgreSQL, unless that is too old", () => {
  const recent = installed("18.1");
  installed("14.9");
  expect(findPrograms(path.join(temporaryFolder(), "cluster"))).toBe(recent);
});

test("data from the release's PostgreSQL 17 keeps a server of that version", () => {
  installed("18.1");
  const programs = findPrograms(clusterOf(17));
  expect(execFileSync(path.join(programs, "postgres"), ["--version"], { encoding: "utf8" })).toContain(") 17.");
});

test("data whose PostgreSQL is gone is refused with the version that it needs", () => {
  expect(() => findPrograms(clusterOf(99))).toThrow(/PostgreSQL 99 made the data/);
});
