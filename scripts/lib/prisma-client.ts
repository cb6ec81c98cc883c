import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { root } from "./paths.ts";
import { run } from "./run.ts";

/** Does nothing while the client is current, so that a running dev server never sees it half written. */
export async function generatePrismaClient(): Promise<void> {
  const inputs = ["prisma/schema.prisma", "node_modules/prisma/package.json"];
  const stamp = hash("sha256", inputs.map((file) => fs.readFileSync(path.join(root, file), "utf8")).join());
  const stampFile = path.join(root, "lib/shops/generated/.stamp");
  if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, "utf8") === stamp) return;

  console.log("Generating the Prisma client…");
  const generated = await run("prisma", ["generate", "--no-hints"], {
    // The CLI would download a native engine that `generate` never runs. Naming any existing file stops that.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: "package.json", CHECKPOINT_DISABLE: "1" },
    stdio: ["ignore", "ignore", "inherit"],
  });
  if (!generated) throw new Error("Could not generate the Prisma client from prisma/schema.prisma.");
  fs.writeFileSync(stampFile, stamp);
}
