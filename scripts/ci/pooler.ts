// Reruns the concurrency tests with the app behind PgBouncer in transaction mode, on the build that `npm test` left.
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { answers, freePort } from "../lib/ports.ts";
import { startPostgres } from "../lib/postgres.ts";
import { main } from "../lib/run.ts";
import { testEnvironment } from "../test/environment.ts";
import { runVitest } from "../test/runners.ts";

const files = ["refresh", "webhooks", "jobs", "lifecycle", "instants", "product-copy", "usage", "plans"].map(
  (name) => `tests/integration/${name}.test.ts`,
);

await main(async () => {
  for (const file of files) fs.accessSync(file); // Vitest would pass over a missing one.
  const postgres = await startPostgres();
  const database = new URL(postgres.url);
  const port = await freePort();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "pgbouncer-"));
  fs.writeFileSync(path.join(folder, "users.txt"), `"${database.username}" "${database.password}"\n`);
  fs.writeFileSync(
    path.join(folder, "pgbouncer.ini"),
    `[databases]
* = host=127.0.0.1 port=${database.port}

[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
pool_mode = transaction
default_pool_size = 5
max_client_conn = 200
log_disconnections = 0
`,
  );
  // Like PostgreSQL, PgBouncer refuses to run as root.
  const asUser = process.getuid?.() === 0 ? ["--user=nobody"] : [];
  const pooler = spawn("pgbouncer", [...asUser, "pgbouncer.ini"], { cwd: folder });
  let log = "";
  pooler.stderr.on("data", (chunk) => (log += chunk));
  pooler.on("error", (error) => (log += error.message));

  try {
    while (!(await answers(port))) {
      if (pooler.exitCode !== null) throw new Error(`PgBouncer did not start: ${log}`);
      await sleep(100);
    }
    const env = { ...testEnvironment(), TEST_DATABASE_URL: postgres.url, TEST_POOLER_PORT: `${port}` };
    const { failed } = await runVitest(files, { env });
    if (failed > 0) throw new Error("Tests failed behind PgBouncer.");
    if (!log.includes("login attempt")) throw new Error("The tests passed, but nothing connected to PgBouncer.");
  } finally {
    pooler.kill("SIGQUIT");
    await postgres.stop();
    fs.rmSync(folder, { recursive: true });
  }
});
