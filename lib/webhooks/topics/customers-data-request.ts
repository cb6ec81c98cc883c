import { log } from "../../log.ts";
import { webhook } from "../handler.ts";
import { CustomersDataRequest } from "../payloads.ts";

/** A customer asked for their data. You have 30 days to give it to the merchant. */
export const customersDataRequest = webhook({
  payload: CustomersDataRequest,
  shopIn: (payload) => payload.shop_domain,

  async apply(_tx, { shop, payload }) {
    // This app stores nothing about customers. If yours does, record the request here and export it from a job.
    log("privacy.data_request", { shop, requestId: payload.data_request?.id, records: 0 });
  },
});
