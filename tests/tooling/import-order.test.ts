import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { upwardImports } from "../../scripts/lib/import-order.ts";

test.for([
  ["shops/a.ts", 'import { a } from "../auth/a.ts";', false],
  ["shops/a.ts", 'const a = await import("@/lib/jobs/worker.ts");', false],
  ["auth/embedded/a.ts", 'export {\n  a,\n} from "../../app/a.ts";', false],
  ["jobs/queue.ts", 'import "../shops/db.ts";', false],
  ["jobs/queue.ts", 'import type { Prisma } from "../shops/db.ts";', true],
  ["shops/a.ts", 'import { enqueue } from "../jobs/queue.ts";', true],
  ["webhooks/topics/a.ts", 'import { a } from "../../app/a.ts";', true],
  ["mine/a.ts", 'import { a } from "../app/a.ts";', true],
])("%s with %s is allowed: %s", ([file, code, allowed]) => {
  const lib = fs.mkdtempSync(path.join(os.tmpdir(), "lib-"));
  onTestFinished(() => fs.rmSync(lib, { recursive: true }));
  fs.mkdirSync(path.dirname(path.join(lib, file)), { recursive: true });
  fs.writeFileSync(path.join(lib, file), code);
  expect(upwardImports(lib)).toHaveLength(allowed ? 0 : 1);
});
