import { attachDatabasePool } from "@vercel/functions/db-connections";
import pg from "pg";
import { logFailure } from "../log.ts";
import { AppError } from "../shopify/errors.ts";
import { connectionOptions } from "./connection.ts";

// Next.js loads a module once per bundle and again on each edit; the process must still have one pool.
const shared = globalThis as { postgresPool?: pg.Pool; postgresSuspect?: boolean };

export function pool(): pg.Pool {
  if (shared.postgresPool) return shared.postgresPool;
  const created = new pg.Pool({
    ...connectionOptions(),
    max: 5,
    connectionTimeoutMillis: 5000,
    query_timeout: 5000,
    idleTimeoutMillis: 5000,
    allowExitOnIdle: true,
  });
  created.on("release", (error, client) => {
    shared.postgresSuspect = Boolean(error);
    // When a ROLLBACK times out, Prisma hands the connection back as it is. Later writes on it would never commit.
    if (!error && client.getTransactionStatus() !== "I") void client.end();
  });
  created.on("error", (error) => {
    shared.postgresSuspect = true;
    logFailure("database.disconnected", error);
  });
  // Vercel then keeps an instance awake until its idle connections have closed.
  attachDatabasePool(created);
  shared.postgresPool = created;
  return created;
}

export async function databaseAnswers(): Promise<boolean> {
  try {
    await pool().query("SELECT 1");
    return true;
  } catch (error) {
    shared.postgresSuspect = true;
    logFailure("database.unavailable", error);
    return false;
  }
}

/** Like `databaseAnswers`, but free while the pool holds a connection that has not failed. */
export async function databaseSeemsUp(): Promise<boolean> {
  return (pool().totalCount > 0 && !shared.postgresSuspect) || databaseAnswers();
}

export const databaseUnavailable = (): AppError =>
  new AppError("database_unavailable", "The app's database is not answering.");

// Prisma's codes, SQLSTATE classes and socket errors that mean "not now" rather than "wrong query".
const OUTAGE_CODE =
  /^(P10(0[0-38]|1[017])|P20(24|28|37)|08...|53...|57P0.|E(CONN|HOST|NET|NOTFOUND|AI_|TIMEDOUT|PIPE).*)$/;
const OUTAGE_TEXT =
  /reach database|connection (terminated|error)|closed the connection|timeout exceeded|read timeout|terminating connection|database system is|Code: `(08|53|57P)/i;

/** The AppError behind something thrown, if there is one. Anything else is a bug. */
export function knownError(error: unknown): AppError | undefined {
  if (error instanceof AppError) return error;
  const { code = "", message = "" } = (error ?? {}) as { code?: string; message?: string };
  if (!OUTAGE_CODE.test(code) && !OUTAGE_TEXT.test(message)) return undefined;
  return databaseUnavailable();
}
