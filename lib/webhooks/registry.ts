import type { Handler } from "./handler.ts";
import { customersDataRequest } from "./topics/customers-data-request.ts";
import { customersRedact } from "./topics/customers-redact.ts";
import { productsUpdate } from "./topics/products-update.ts"; // sample

/** Each topic also needs a subscription in shopify.app.toml. */
export const handlers = new Map<string, Handler>([
  ["customers/data_request", customersDataRequest],
  ["customers/redact", customersRedact],
  ["products/create", productsUpdate], // sample
  ["products/delete", productsUpdate], // sample
  ["products/update", productsUpdate], // sample
]);
