import { unescape as percentDecode } from "node:querystring";
import { directUrlSetting, setting } from "../lib/env.ts";
import { pendingMigrations } from "../lib/migrations.ts";
import { type Finding, fail, ok, skip } from "./finding.ts";

export async function checkDatabase(): Promise<Finding[]> {
  return [setting("DATABASE_URL") ? await reach("DATABASE_URL") : skip("Needs DATABASE_URL.")];
}

export async function checkDirectUrl(): Promise<Finding[]> {
  const name = directUrlSetting();
  return name && name !== "DATABASE_URL" ? [await reach(name)] : [];
}

async function reach(name: string): Promise<Finding> {
  const url = setting(name) ?? "";
  try {
    const pending = await pendingMigrations(url);
    if (pending.length === 0) return ok(`${name} answers and is migrated.`);
    return fail(`${name} lacks the migrations ${pending.join(", ")}.`, "Run `npm run db:migrate`.");
  } catch (error) {
    return fail(
      `${name}: ${withoutPassword((error as Error).message, url)}`,
      `Start the database, or correct ${name}. Special characters in its password must be percent-encoded.`,
    );
  }
}

/** The server's refusal quotes the user and database names, and either may equal the password. */
function withoutPassword(message: string, url: string): string {
  const password = percentDecode(/\/\/[^:]*:(.+)@/.exec(url)?.[1] ?? "");
  return password ? message.replaceAll(password, "***") : message;
}
