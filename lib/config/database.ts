import { X509Certificate } from "node:crypto";
import * as z from "zod";

type Given = (name: string) => string | undefined;

// Best first. Beside DATABASE_URL and DIRECT_URL, these are the names that hosts' integrations set.
const POOLED = ["DATABASE_URL_POOLED", "DATABASE_URL", "POSTGRES_URL", "POSTGRES_PRISMA_URL"];
const DIRECT = ["DIRECT_URL", "DATABASE_URL_UNPOOLED", "POSTGRES_URL_NON_POOLING", "DATABASE_URL", "POSTGRES_URL"];
const PRISMA_HTTP = /^prisma(\+postgres)?:/;
const SSL_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full", "no-verify"];

/** The names of the settings that hold the app's URL and the one for migrations. */
export function databaseSettings(given: Given): { pooled?: string; direct?: string } {
  const first = (names: string[]) => {
    const set = names.filter((name) => given(name));
    return set.find((name) => !PRISMA_HTTP.test(given(name) ?? "")) ?? set[0];
  };
  return { pooled: first(POOLED), direct: first([...DIRECT, ...POOLED]) };
}

/** A host may let you prefix its names, and has names of its own. Which database is meant is not for the app to guess. */
export function otherDatabaseHint(env: Record<string, string | undefined>): string {
  const names = Object.keys(env).filter((name) => /^\W*postgres(ql)?:\/\//.test(env[name] ?? ""));
  return names.length > 0 ? `: copy it from ${names.sort().join(" or ")}` : "";
}

export function urlParameters(url: string): URLSearchParams {
  return new URLSearchParams(/\?(.*)/.exec(url)?.[1]);
}

/** An unencoded / ? or # ends the password early, and its first half would be looked up as a host. */
function isWellFormed(value: string): boolean {
  const url = URL.parse(value.replace("@/", "@socket/"));
  if (!url || /\s/.test(value) || url.host.includes(",")) return false;
  return ![url.pathname, url.hash, ...url.searchParams.keys()].join().includes("@");
}

const rule = (error: string) => ({ error, abort: true });

export const DatabaseUrl = z
  .string("is missing")
  .refine((url) => !PRISMA_HTTP.test(url), rule("is for Prisma Accelerate: use the database's postgres:// address"))
  .regex(/^postgres(ql)?:\/\/./, rule("must be a postgresql:// address"))
  .refine(isWellFormed, rule("must name one host, and percent-encode spaces and any / ? # in its password"))
  .refine(
    (url) => SSL_MODES.includes(urlParameters(url).get("sslmode") || "require"),
    `must have one of these as its sslmode: ${SSL_MODES.join(", ")}`,
  );

/** Dashboards and .env files turn a PEM's line breaks into spaces or a literal \n, so each certificate is rebuilt. */
function certificates(text: string): string | undefined {
  const bodies = text
    .replace(/\\+[nr]/g, "")
    .split("-----BEGIN CERTIFICATE-----")
    .slice(1);
  try {
    return (
      bodies.map((body) => new X509Certificate(Buffer.from(body.split("-")[0] ?? "", "base64"))).join("") || undefined
    );
  } catch {
    return undefined;
  }
}

export const DatabaseCa = z
  .string()
  .transform(certificates)
  .pipe(z.string("must be the whole text of a PEM certificate, from -----BEGIN CERTIFICATE----- on"));
