import { run } from "./run.ts";

export async function generatePrismaClient(): Promise<void> {
  const generated = await run("prisma", ["generate", "--no-hints"], {
    // The CLI would download a native engine that `generate` never runs. Naming any existing file stops that.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: "package.json", CHECKPOINT_DISABLE: "1" },
    stdio: ["ignore", "ignore", "inherit"],
  });
  if (!generated) throw new Error("Could not generate the Prisma client from prisma/schema.prisma.");
}
