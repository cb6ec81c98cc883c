import * as z from "zod";
import { variants } from "../../app/variants.ts";
import { Id } from "../body.ts";
import { webhook } from "../handler.ts";
import { listOf } from "../payloads.ts";

export const stockChanged = webhook({
  payload: z.object({ inventory_item_id: Id }),
  hints: (level) => variants.hints({ inventoryItemId: `gid://shopify/InventoryItem/${level.inventory_item_id}` }),
});

/** The ids find the product's new variants, and the product's id finds those that it no longer has. */
export const productChanged = webhook({
  payload: z.object({ id: Id, variant_gids: listOf(z.object({ admin_graphql_api_id: z.string() })) }),
  hints: ({ id, variant_gids }) =>
    variants.hints({
      id: variant_gids.map((variant) => variant.admin_graphql_api_id),
      productId: `gid://shopify/Product/${id}`,
    }),
});
