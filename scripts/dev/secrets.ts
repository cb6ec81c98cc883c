import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { stateDir } from "../lib/paths.ts";

const file = path.join(stateDir, "secrets.json");

/** A random value that stays the same from one run to the next. */
export function localSecret(name: string, bytes = 24): string {
  const secrets: Record<string, string> = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : {};
  if (!secrets[name]) {
    secrets[name] = randomBytes(bytes).toString("hex");
    writePrivateJson(file, secrets);
  }
  return secrets[name];
}

export function writePrivateJson(file: string, value: unknown): void {
  fs.writeFileSync(`${file}.partial`, JSON.stringify(value, null, 2), { mode: 0o600 });
  fs.renameSync(`${file}.partial`, file);
}
