import * as z from "zod";
import { markUninstalled } from "../../shops/installs.ts";
import { webhook } from "../handler.ts";

export const appUninstalled = webhook({
  payload: z.object({ myshopify_domain: z.string() }),
  shopIn: (payload) => payload.myshopify_domain,
  apply: (tx, { shop, triggeredAt }) => markUninstalled(tx, shop, triggeredAt),
});
