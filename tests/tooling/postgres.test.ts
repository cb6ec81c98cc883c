import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startPostgres } from "../../scripts/lib/postgres.ts";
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
