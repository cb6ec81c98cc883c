import { db, type Prisma } from "./db.ts";

type Receipt = { shop: string; webhookId: string; topic: string };

/** False for a repeat, and for a shop that is not stored. In a transaction, it holds the shop's row until the end. */
export async function addReceipt(tx: Prisma.TransactionClient, { shop, webhookId, topic }: Receipt): Promise<boolean> {
  const added = await tx.$executeRaw`
    INSERT INTO "WebhookReceipt" ("shopDomain", "webhookId", topic, "receivedAt")
    SELECT domain, ${webhookId}, ${topic}, ${new Date()} FROM "Shop" WHERE domain = ${shop} FOR UPDATE
    ON CONFLICT DO NOTHING`;
  return added > 0;
}

export function recentReceipts(shopDomain: string) {
  return db().webhookReceipt.findMany({ where: { shopDomain }, orderBy: { receivedAt: "desc" }, take: 5 });
}
