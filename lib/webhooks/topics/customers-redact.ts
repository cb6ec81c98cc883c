import { log } from "../../log.ts";
import { webhook } from "../handler.ts";
import { CustomersRedact } from "../payloads.ts";

/** A customer asked to be forgotten. You have 30 days to do it. */
export const customersRedact = webhook({
  payload: CustomersRedact,
  shopIn: (payload) => payload.shop_domain,

  async apply(_tx, { shop }) {
    // This app stores nothing about customers. If yours does, delete it here through the transaction,
    // by `payload.customer.id` and `payload.orders_to_redact`.
    log("privacy.customer_redacted", { shop, records: 0 });
  },
});
