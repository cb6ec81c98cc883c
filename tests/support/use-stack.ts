import { afterAll } from "vitest";
import type { Settings } from "./app.ts";
import { startStack } from "./stack.ts";

/** A stack for one Vitest file. Await it at the top level. */
export async function useStack(settings?: Settings) {
  const stack = await startStack(settings);
  afterAll(stack.close);
  return stack;
}
