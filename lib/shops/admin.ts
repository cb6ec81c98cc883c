import { type Admin, createAdmin } from "../shopify/admin.ts";
import { installedShop, tokenSource } from "./tokens.ts";

/** The Admin API of an installed shop, for crons, webhooks and scripts. It checks no caller: see `requireShop`. */
export async function adminFor(domain: string): Promise<Admin> {
  return createAdmin(domain, tokenSource(await installedShop(domain)));
}
