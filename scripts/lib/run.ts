import { type SpawnOptions, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { root } from "./paths.ts";

const packageOf = {
  biome: "@biomejs/biome",
  next: "next",
  playwright: "@playwright/test",
  prisma: "prisma",
  tsc: "typescript",
  vitest: "vitest",
};

export type Tool = keyof typeof packageOf;

/** The script behind a dependency's command. Starting it with this Node needs no shell on any platform. */
export function toolPath(tool: Tool): string {
  const folder = path.join(root, "node_modules", packageOf[tool]);
  return path.join(folder, JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8")).bin[tool]);
}

/** Runs a dependency's command and says whether it succeeded. */
export async function run(tool: Tool, args: string[], options: SpawnOptions = {}): Promise<boolean> {
  const child = spawn(process.execPath, [toolPath(tool), ...args], { cwd: root, stdio: "inherit", ...options });
  // An abort arrives as an error. The child is awaited even then, so that it can clean up.
  child.on("error", (error) => options.signal?.aborted || console.error(error.message));
  const code = await new Promise((resolve) => child.on("close", resolve));
  options.signal?.throwIfAborted();
  return code === 0;
}

/** Runs a script's body. A failure prints its message, with no stack trace, and sets the exit code. */
export async function main(body: () => Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
