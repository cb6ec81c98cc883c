import * as z from "zod";
import { log } from "../../log.ts";
import { Id } from "../body.ts";
import { webhook } from "../handler.ts";

/** A customer asked for their data. You have 30 days to give it to the merchant. */
export const customersDataRequest = webhook({
  payload: z.object({
    shop_domain: z.string(),
    customer: z.object({ id: Id.nullish() }).optional(),
    orders_requested: z.array(Id).default([]),
    data_request: z.object({ id: Id }).optional(),
  }),
  shopIn: (payload) => payload.shop_domain,

  async apply(_tx, { shop, payload }) {
    // This app stores nothing about customers. If yours does, record the request here and export it from a job.
    log("privacy.data_request", { shop, requestId: payload.data_request?.id, records: 0 });
  },
});
