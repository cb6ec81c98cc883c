import fs from "node:fs";
import path from "node:path";
import { root, stateDir } from "../lib/paths.ts";
import { generatePrismaClient } from "../lib/prisma-client.ts";
import { run } from "../lib/run.ts";
import { testEnvironment } from "../test/environment.ts";
import { atEnd } from "./clean-up.ts";

/** As deep as scripts/bench/floor, so that the relative imports hold in the copy. */
export const floorDir = path.join(stateDir, "bench/floor");

/** Builds the app, and the bare Next.js app that it is compared with. */
export async function build(signal: AbortSignal): Promise<void> {
  await generatePrismaClient();
  const removeFloor = () => fs.rmSync(path.dirname(floorDir), { recursive: true, force: true, maxRetries: 5 });
  removeFloor();
  atEnd(removeFloor);
  fs.cpSync(path.join(import.meta.dirname, "floor"), floorDir, { recursive: true });

  for (const [name, cwd] of Object.entries({ app: root, floor: floorDir })) {
    console.log(`Building the ${name}…`);
    const built = await run("next", ["build"], {
      cwd,
      env: testEnvironment(),
      signal,
      stdio: ["ignore", "ignore", "inherit"],
    });
    if (!built) throw new Error(`The ${name} did not build.`);
  }
  // Turbopack compiles the project's instrumentation.ts into the floor too, which would start a worker there.
  fs.rmSync(path.join(floorDir, ".next/server/instrumentation.js"), { force: true });
}

/** The built app's routes without their groups, such as "/shops/[shop]/page" and "/api/health/route". */
export function builtRoutes(): string[] {
  const manifest = JSON.parse(fs.readFileSync(path.join(root, ".next/app-path-routes-manifest.json"), "utf8"));
  return Object.keys(manifest).map((route) => route.replace(/\/\([^/]+\)/g, ""));
}
