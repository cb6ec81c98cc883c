import type * as z from "zod";
import type { Prisma } from "../shops/db.ts";

export type Delivery<Payload> = { shop: string; triggeredAt: Date; payload: Payload };

export type Handler<Payload = unknown> = {
  /** Integers too big for a number, such as 64-bit ids, arrive as strings. */
  payload: z.ZodType<Payload>;
  /** Headers are not signed. If the body names its shop, say where, and a delivery that disagrees is refused. */
  shopIn?(payload: Payload): string;
  /** Runs first, outside the transaction and again on a repeat: the place to call Shopify. */
  prepare?(delivery: Delivery<Payload>): Promise<void>;
  /** Commits together with the receipt, so it takes effect once. Write through `tx`, and throw to get a retry. */
  apply?(tx: Prisma.TransactionClient, delivery: Delivery<Payload>): Promise<void>;
};

/** Only infers the payload's type. */
export function webhook<Payload>(handler: Handler<Payload>): Handler<Payload> {
  return handler;
}
