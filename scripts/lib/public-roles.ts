// Supabase, Neon and PostgREST serve tables over HTTP to these roles, and default privileges hand them every new one.
import type pg from "pg";

const PUBLIC_ROLES = ["anon", "authenticated", "anonymous", "web_anon"];

const NAME = String.raw`(?:"[^"]+"|[a-z_]\w*)`;
const CREATED = new RegExp(
  String.raw`\b(?:CREATE\s+(?:\w+\s+){0,3}?(?:TABLE|VIEW|SEQUENCE)(?:\s+IF\s+NOT\s+EXISTS)?|RENAME\s+TO)\s+(${NAME}(?:\.${NAME})?)`,
  "gi",
);

type Queryable = pg.Pool | pg.PoolClient;

/** The ids of the tables, views and sequences that these migrations made. The rest of the database is not the app's. */
export async function appTables(db: Queryable, migrations: { sql: string }[]): Promise<number[]> {
  const names = migrations.flatMap(({ sql }) =>
    [...sql.replace(/--.*/g, "").matchAll(CREATED)].map((match) => match[1]),
  );
  const { rows } = await db.query(
    `WITH named AS (SELECT to_regclass(name)::oid AS id FROM unnest($1::text[]) AS name)
     SELECT oid FROM pg_class WHERE relkind IN ('r', 'p', 'v', 'm', 'S') AND oid IN (
       SELECT id FROM named UNION SELECT objid FROM pg_depend JOIN named ON refobjid = id WHERE deptype IN ('a', 'i'))`,
    [[...names, "_prisma_migrations"]],
  );
  return rows.map((row) => row.oid);
}

/** Which public role can do anything at all to which of these tables, or of the job queue's. */
export async function exposures(db: Queryable, tables: number[]): Promise<{ role: string; table: string }[]> {
  const { rows } = await db.query(
    `SELECT rolname AS role, class.oid::regclass::text AS table
     FROM pg_roles AS roles, pg_class AS class JOIN pg_namespace ON pg_namespace.oid = relnamespace
     WHERE rolname = ANY ($1) AND rolname <> current_user
       AND (class.oid = ANY ($2) OR nspname = 'pgboss')
       AND CASE
         WHEN relkind = 'S' THEN has_sequence_privilege(roles.oid, class.oid, 'USAGE, SELECT, UPDATE')
         WHEN relkind IN ('r', 'p', 'v', 'm') THEN has_table_privilege(roles.oid, class.oid, 'DELETE, TRUNCATE, TRIGGER')
           OR has_any_column_privilege(roles.oid, class.oid, 'SELECT, INSERT, UPDATE, REFERENCES')
       END
     ORDER BY 1, 2`,
    [PUBLIC_ROLES, tables],
  );
  return rows;
}

/** Revoking leaves the app's own roles as they were, which row-level security would not. */
export async function shutOutPublicRoles(db: Queryable, tables: number[]): Promise<void> {
  const revokes = (await exposures(db, tables)).map(
    ({ role, table }) => `REVOKE ALL ON ${table} FROM PUBLIC, ${role} CASCADE;`,
  );
  if (revokes.length > 0) await db.query(revokes.join("\n"));
}
