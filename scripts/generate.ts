import { parseArgs } from "node:util";
import { generateOperations } from "./lib/operations.ts";
import { generatePrismaClient } from "./lib/prisma-client.ts";
import { main } from "./lib/run.ts";

await main(async () => {
  const { values } = parseArgs({ options: { check: { type: "boolean" } } });
  await generatePrismaClient();
  await generateOperations(values);
  console.log("The Prisma client and the operation types are current.");
});
