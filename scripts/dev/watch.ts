import fs from "node:fs";
import path from "node:path";
import { generateOperations, operationFolders } from "../lib/operations.ts";
import { root } from "../lib/paths.ts";

/** Regenerates the operation types now, and whenever a .graphql file is saved, added or removed. */
export function watchOperations(): void {
  let seen: string | undefined;
  // Polling, because fs.watch on Linux loses a file once an editor has replaced it.
  const poll = () => {
    const files = fs.globSync(
      operationFolders.map((folder) => `${folder}/**/*.graphql`),
      { cwd: root },
    );
    const now = files
      .map((file) => file + fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs)
      .join();
    if (now !== seen) generateOperations().catch((error) => console.error(error.message));
    seen = now;
  };
  setInterval(poll, 1000).unref();
}
