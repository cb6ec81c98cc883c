import type { Handler } from "./handler.ts";
import { appScopesUpdate } from "./topics/app-scopes-update.ts";
import { appUninstalled } from "./topics/app-uninstalled.ts";
import { customersDataRequest } from "./topics/customers-data-request.ts";
import { customersRedact } from "./topics/customers-redact.ts";
import { productsUpdate } from "./topics/products-update.ts"; // sample
import { shopRedact } from "./topics/shop-redact.ts";

/** Each topic also needs a subscription in shopify.app.toml. */
export const handlers = new Map<string, Handler>([
  ["app/uninstalled", appUninstalled],
  ["app/scopes_update", appScopesUpdate],
  ["customers/data_request", customersDataRequest],
  ["customers/redact", customersRedact],
  ["shop/redact", shopRedact],
  ["products/update", productsUpdate], // sample
]);
