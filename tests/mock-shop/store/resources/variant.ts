import { z } from "zod";
import { amount, columns, optionalText } from "../columns.ts";
import { decimal } from "../locale.ts";
import { type Filter, type Resource, restColumns, restRecord, serialOf, UserError } from "../resource.ts";
import type { Store } from "../store.ts";
import type { Row } from "../table.ts";
import { type InventoryItem, itemColumns, itemOf, mainLocation, setQuantity, stockOf } from "./inventory.ts";
import type { Product } from "./product.ts";

export const variantColumns = columns({
  price: amount("Price").default(0),
  compareAtPrice: amount("Compare at price").nullable().default(null),
  barcode: optionalText,
  taxable: z.boolean().default(true),
  inventoryPolicy: z.enum(["DENY", "CONTINUE"]).default("DENY"),
});

/** `optionValues` has one value for each of the product's options, and `title` joins them. */
export type Variant = Row &
  typeof variantColumns.blank & { productId: string; title: string; position: number; optionValues: string[] };
export type NewVariant = Partial<Variant> & { item?: Partial<InventoryItem>; inventoryQuantity?: number };

export const productOf = (variant: Variant, store: Store): Product => store.require("Product", variant.productId);
const skuOf = (variant: Variant, store: Store) => itemOf(variant, store).sku;
export const displayName = (variant: Variant, store: Store) => `${productOf(variant, store).title} - ${variant.title}`;
const productId: Filter<Variant> = ["number", (variant) => serialOf(variant.productId)];

export function canSell(variant: Variant, store: Store, quantity = 1): boolean {
  return (
    !itemOf(variant, store).tracked || variant.inventoryPolicy === "CONTINUE" || stockOf(variant, store) >= quantity
  );
}

export const variant: Resource<Variant> = {
  scope: "products",
  parent: "productId",
  fields: {
    product: (variant, _, { store }) => productOf(variant, store),
    displayName: (variant, _, { store }) => displayName(variant, store),
    price: (variant, _, { shop }) => decimal(shop, variant.price),
    compareAtPrice: (variant, _, { shop }) => decimal(shop, variant.compareAtPrice),
    selectedOptions: (variant, _, { store }) =>
      productOf(variant, store).options.map(({ name }, index) => ({ name, value: variant.optionValues[index] })),
    sku: (variant, _, { store }) => skuOf(variant, store),
    inventoryItem: (variant, _, { store }) => itemOf(variant, store),
    inventoryQuantity: (variant, _, { store }) => stockOf(variant, store),
    sellableOnlineQuantity: (variant, _, { store }) => stockOf(variant, store),
    availableForSale: (variant, _, { store }) => canSell(variant, store),
    image: null,
    media: [],
    requiresComponents: false,
    sellingPlanGroups: [],
  },
  filters: {
    default: ["words", (variant, store) => [displayName(variant, store), skuOf(variant, store), variant.barcode]],
    title: ["words", "title"],
    sku: ["exact", skuOf],
    barcode: ["exact", "barcode"],
    taxable: ["exact", "taxable"],
    managed: ["exact", (variant, store) => itemOf(variant, store).tracked],
    inventory_quantity: ["number", stockOf],
    location_id: ["number", ({ id }, store) => store.linkedTo("InventoryLevel", id).map((l) => serialOf(l.locationId))],
    product_id: productId,
    product_ids: productId,
    product_status: ["exact", (variant, store) => productOf(variant, store).status],
    product_type: ["exact", (variant, store) => productOf(variant, store).productType],
    vendor: ["words", (variant, store) => productOf(variant, store).vendor],
    tag: ["exact", (variant, store) => productOf(variant, store).tags],
  },
  sortKeys: {
    POSITION: "position",
    TITLE: "title",
    FULL_TITLE: displayName,
    SKU: (variant, store) => skuOf(variant, store) ?? "",
    INVENTORY_POLICY: "inventoryPolicy",
    INVENTORY_QUANTITY: stockOf,
  },
};

export function variantPayload(variant: Variant, store: Store) {
  const [option1 = null, option2 = null, option3 = null] = variant.optionValues;
  return {
    ...restRecord(variant, store),
    ...restColumns(variant, "title", "position", "barcode", "taxable"),
    ...{ option1, option2, option3 },
    product_id: serialOf(variant.productId),
    price: decimal(store.shop, variant.price),
    compare_at_price: decimal(store.shop, variant.compareAtPrice),
    sku: skuOf(variant, store),
    image_id: null,
    inventory_policy: variant.inventoryPolicy.toLowerCase(),
    inventory_item_id: serialOf(itemOf(variant, store).id),
    inventory_quantity: stockOf(variant, store),
  };
}

/** A variant comes with its inventory item, which is stocked at the shop's first location. */
export function createVariant(store: Store, product: Product, { item, inventoryQuantity = 0, ...given }: NewVariant) {
  const siblings = store.linkedTo("ProductVariant", product.id);
  const optionValues = given.optionValues ?? ["Default Title"];
  const variant = store.insert("ProductVariant", {
    ...variantColumns.blank,
    ...given,
    productId: product.id,
    position: siblings.length + 1,
    optionValues,
    title: freeTitle(product, siblings, optionValues),
  });
  const dates = { createdAt: variant.createdAt, updatedAt: variant.updatedAt };
  const created = store.insert("InventoryItem", { ...itemColumns.blank, ...dates, ...item, variantId: variant.id });
  setQuantity(store, created, mainLocation(store), { available: inventoryQuantity }, dates);
  return variant;
}

export function updateVariant(
  store: Store,
  variant: Variant,
  { item = {}, inventoryQuantity, ...changes }: NewVariant,
) {
  const siblings = store.linkedTo("ProductVariant", variant.productId).filter(({ id }) => id !== variant.id);
  store.update(variant, {
    ...changes,
    title: freeTitle(productOf(variant, store), siblings, changes.optionValues ?? variant.optionValues),
  });
  if (Object.keys(item).length > 0) store.update(itemOf(variant, store), item);
  if (inventoryQuantity === undefined) return variant;
  setQuantity(store, itemOf(variant, store), mainLocation(store), { available: inventoryQuantity });
  return variant;
}

export function deleteVariant(store: Store, variant: Variant): void {
  if (store.linkedTo("ProductVariant", variant.productId).length === 1) {
    throw new UserError("id", "A product's only variant cannot be deleted");
  }
  store.delete(variant);
  for (const [index, sibling] of store.linkedTo("ProductVariant", variant.productId).entries()) {
    if (sibling.position !== index + 1) store.update(sibling, { position: index + 1 });
  }
}

function freeTitle({ options }: Product, siblings: Variant[], optionValues: string[]): string {
  if (optionValues.length !== options.length) {
    const names = options.map(({ name }) => name).join(" / ");
    throw new UserError("title", `A variant's title needs one value for each option of its product: ${names}`);
  }
  const title = optionValues.join(" / ");
  if (siblings.every((sibling) => sibling.title !== title)) return title;
  throw new UserError(null, `The variant '${title}' already exists.`, "VARIANT_ALREADY_EXISTS");
}
