import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import pg from "pg";
import { freePort } from "./ports.ts";
import { findPrograms, nobody, serverCanReach } from "./postgres-programs.ts";

export type Postgres = { url: string; stop(): Promise<void> };

/** Starts a PostgreSQL of its own on loopback. Without `dataDir` its data is deleted when it stops. */
export async function startPostgres({ dataDir, port }: { dataDir?: string; port?: number } = {}): Promise<Postgres> {
  const home = dataDir ? lastingHome(path.resolve(dataDir)) : newHome(os.tmpdir());
  const cluster = path.join(home, "cluster");
  const passwordFile = path.join(home, "password");
  const programs = findPrograms(cluster);
  const run = (program: string, ...args: string[]) =>
    promisify(execFile)(path.join(programs, program), args, { ...nobody, cwd: home });

  if (!fs.existsSync(cluster)) {
    // Built aside and then renamed, so that an interrupted first run leaves no half-made cluster.
    const draft = fs.mkdtempSync(`${cluster}-`);
    fs.writeFileSync(passwordFile, randomBytes(24).toString("hex"), { mode: 0o600 });
    if (nobody) for (const file of [draft, passwordFile]) fs.chownSync(file, nobody.uid, nobody.gid);
    const options = ["--username=postgres", "--auth=scram-sha-256", "--encoding=UTF8", "--no-locale", "--no-sync"];
    await run("initdb", "-D", draft, `--pwfile=${passwordFile}`, ...options);
    fs.appendFileSync(
      path.join(draft, "postgresql.conf"),
      `listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\nmax_connections = 200\ntimezone = 'UTC'\n`,
    );
    fs.renameSync(draft, cluster);
  }

  const password = fs.readFileSync(passwordFile, "utf8");
  const urlOn = (port: number) => `postgresql://postgres:${password}@127.0.0.1:${port}/postgres`;
  const pidFile = path.join(cluster, "postmaster.pid");
  const stopServer = async () => {
    if (fs.existsSync(pidFile)) await run("pg_ctl", "stop", "-D", cluster, "--mode=fast");
  };

  // After a kill -9 the server may still be running, or its process id may by now be another program's.
  if (fs.existsSync(pidFile)) {
    const lastPort = Number(fs.readFileSync(pidFile, "utf8").split("\n")[3]);
    if (lastPort && (await accepts(urlOn(lastPort)))) await stopServer();
    else fs.rmSync(pidFile, { force: true });
  }

  const chosenPort = port ?? (await freePort());
  const log = path.join(cluster, "server.log");
  fs.rmSync(log, { force: true });
  const removeTemporaryData = () => dataDir || fs.rmSync(home, { recursive: true, force: true });
  try {
    const start = () => run("pg_ctl", "start", "-D", cluster, "--log", log, "-o", `-p ${chosenPort}`);
    // A killed server's workers block a new one until they have noticed and left.
    await start().catch(() => sleep(2000).then(start));
  } catch (error) {
    const reason = fs.existsSync(log) ? fs.readFileSync(log, "utf8") : String(error);
    removeTemporaryData();
    throw new Error(`PostgreSQL did not start:\n${reason}`);
  }

  return {
    url: urlOn(chosenPort),
    async stop() {
      await stopServer();
      removeTemporaryData();
    },
  };
}

async function accepts(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  try {
    await client.connect();
    await client.end();
    return true;
  } catch (error) {
    const startingOrStopping = "57P03";
    return error instanceof pg.DatabaseError && error.code === startingOrStopping;
  }
}

function newHome(parent: string): string {
  const home = fs.mkdtempSync(path.join(serverCanReach(parent) ? parent : "/tmp", "local-postgres-"));
  fs.chmodSync(home, 0o755);
  return home;
}

/** "nobody" cannot pass through a private folder such as /root. There `dataDir` becomes a link into /var/tmp. */
function lastingHome(dataDir: string): string {
  if (!fs.existsSync(dataDir)) {
    fs.rmSync(dataDir, { force: true }); // A link whose target has been cleaned away.
    fs.mkdirSync(dataDir, { recursive: true });
  }
  if (serverCanReach(fs.realpathSync(dataDir))) return fs.realpathSync(dataDir);
  if (fs.readdirSync(dataDir).length > 0) {
    throw new Error(`PostgreSQL runs as "nobody", who can no longer reach ${dataDir}. Move the project or delete it.`);
  }
  const home = newHome("/var/tmp");
  fs.rmdirSync(dataDir);
  fs.symlinkSync(home, dataDir);
  return home;
}
