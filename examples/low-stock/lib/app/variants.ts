import { config } from "../config.ts";
import { sync } from "../sync/sync.ts";
import { VariantPageQuery, VariantsByIdQuery } from "./variants.graphql.ts";

export const variants = sync({
  table: "Variant",
  page: VariantPageQuery,
  byId: VariantsByIdQuery,
  row: ({ displayName, product, inventoryItem, inventoryQuantity }) => ({
    name: displayName,
    productId: product.id,
    inventoryItemId: inventoryItem.id,
    stock: inventoryItem.tracked ? inventoryQuantity : null,
    tagged: product.tags.includes(config().app.LOW_STOCK_TAG),
  }),
});
