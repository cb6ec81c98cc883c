import * as z from "zod";
import { log } from "../../log.ts";
import { Id } from "../body.ts";
import { webhook } from "../handler.ts";

/** A customer asked to be forgotten. You have 30 days to do it. */
export const customersRedact = webhook({
  payload: z.object({
    shop_domain: z.string(),
    customer: z.object({ id: Id.nullish() }).optional(),
    orders_to_redact: z.array(Id).default([]),
  }),
  shopIn: (payload) => payload.shop_domain,

  async apply(_tx, { shop }) {
    // This app stores nothing about customers. If yours does, delete it here through the transaction,
    // by `payload.customer.id` and `payload.orders_to_redact`.
    log("privacy.customer_redacted", { shop, records: 0 });
  },
});
