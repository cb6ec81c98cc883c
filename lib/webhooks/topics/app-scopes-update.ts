import * as z from "zod";
import { adminFor } from "../../shops/admin.ts";
import { saveScopes, syncInstallation } from "../../shops/installation.ts";
import { findShop, toShop } from "../../shops/shop.ts";
import { webhook } from "../handler.ts";

export const appScopesUpdate = webhook({
  payload: z.object({ shop_id: z.string(), current: z.array(z.string()) }),

  // This body names its shop by id only. The id is unknown if Shopify was failing just after the install.
  async prepare({ shop }) {
    const row = await findShop(shop);
    if (row?.status === "active" && !row.shopifyId) await syncInstallation(toShop(row), await adminFor(shop));
  },

  async apply(tx, { shop, triggeredAt, payload }) {
    const isThisShop = await tx.shop.count({ where: { domain: shop, shopifyId: payload.shop_id } });
    if (isThisShop) await saveScopes(tx, shop, payload.current, triggeredAt);
  },
});
