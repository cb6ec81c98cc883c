import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { startPostgres } from "../../scripts/lib/postgres.ts";

export type Host = Awaited<ReturnType<typeof startHost>>;

/** PostgreSQL as Supabase hands it out, and far from UTC: TLS from a private CA, no superuser, and a public role. */
export async function startHost() {
  const postgres = await startPostgres();
  const admin = new pg.Client(postgres.url);
  await admin.connect();
  const folder = (await admin.query("SHOW data_directory")).rows[0].data_directory;
  const [ca, otherCa] = issueCertificates(folder);
  fs.writeFileSync(path.join(folder, "pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
  await admin.query("CREATE ROLE app LOGIN PASSWORD 'p@ss/word'; CREATE ROLE anon; GRANT anon TO app");
  await admin.query("ALTER SYSTEM SET timezone = 'America/St_Johns'");
  await admin.query("ALTER SYSTEM SET ssl = on");
  await admin.query("SELECT pg_reload_conf()");
  while ((await admin.query("SHOW ssl")).rows[0].ssl !== "on") await sleep(20);

  return {
    ca,
    otherCa,
    caFile: path.join(folder, "ca.crt"),
    /** A database that already holds someone else's table. Its `url` has no parameters. */
    async newDatabase() {
      const name = `hosted_${randomBytes(6).toString("hex")}`;
      await admin.query(`CREATE DATABASE ${name} OWNER app`);
      const url = `postgres://app:p%40ss%2Fword@localhost:${new URL(postgres.url).port}/${name}`;
      async function sql(text: string) {
        const client = new pg.Client({ connectionString: url, ssl: { ca } });
        await client.connect();
        const results = await client.query(text).finally(() => client.end());
        return [results].flat().at(-1).rows;
      }
      await sql(`ALTER DEFAULT PRIVILEGES GRANT ALL ON TABLES TO anon;
        ALTER DEFAULT PRIVILEGES GRANT ALL ON SEQUENCES TO anon;
        ALTER DEFAULT PRIVILEGES GRANT USAGE ON SCHEMAS TO anon;
        CREATE TABLE unrelated AS SELECT 1 AS id`);
      return { url, sql };
    },
    async stop() {
      await admin.end();
      await postgres.stop();
    },
  };
}

/** A certificate for localhost where the server looks for one. Returns its CA, and another. */
function issueCertificates(folder: string): string[] {
  const issue = (name: string, options = "") => {
    const key = `-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key`;
    const command = `req -x509 -days 2 -subj /CN=${name} ${key} -out ${name}.crt ${options}`;
    execFileSync("openssl", command.trim().split(" "), { cwd: folder, stdio: "pipe" });
    return fs.readFileSync(path.join(folder, `${name}.crt`), "utf8");
  };
  const authorities = [issue("ca"), issue("other")];
  issue("server", "-CA ca.crt -CAkey ca.key -addext subjectAltName=DNS:localhost");
  const { uid, gid } = fs.statSync(folder);
  fs.chownSync(path.join(folder, "server.key"), uid, gid);
  return authorities;
}
