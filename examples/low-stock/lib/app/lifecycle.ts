// Both run as jobs: soon after the event, and again if they throw. So make a repeat harmless. See docs/jobs.md.
import type { ShopContext } from "../jobs/job.ts";
import { log } from "../log.ts";
import { variants } from "./variants.ts";

/** After an install, a reinstall, a reconnect or an import. */
export async function onInstall({ shop }: ShopContext): Promise<void> {
  await variants.start(shop.domain);
}

/** Shopify can no longer be called. The shop's rows stay until shop/redact deletes them, 48 hours later. */
export async function onUninstall({ shop }: Pick<ShopContext, "shop">): Promise<void> {
  log("app.uninstalled", { shop: shop.domain });
}
