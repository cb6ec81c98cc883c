import type { Handler } from "./handler.ts";
import { customersDataRequest } from "./topics/customers-data-request.ts";
import { customersRedact } from "./topics/customers-redact.ts";
import { productChanged, stockChanged } from "./topics/stock.ts";

/** Each topic also needs a subscription in shopify.app.toml. */
export const handlers = new Map<string, Handler>([
  ["customers/data_request", customersDataRequest],
  ["customers/redact", customersRedact],
  ["inventory_levels/update", stockChanged],
  ["products/create", productChanged],
  ["products/update", productChanged],
  ["products/delete", productChanged],
]);
