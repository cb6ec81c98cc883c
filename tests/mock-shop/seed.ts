import { createHash } from "node:crypto";

/** A 32-bit number that depends only on the text. All sample data comes from it, so every run sees the same. */
export function seedOf(text: string): number {
  return createHash("sha1").update(text).digest().readUInt32BE();
}

export function pick<T>(choices: readonly T[], index: number): T {
  const choice = choices[index % choices.length];
  if (choice === undefined) throw new Error("There is nothing to pick from.");
  return choice;
}
