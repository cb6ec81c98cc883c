import { GraphQLError } from "graphql";
import { z } from "zod";
import { amount, columns, optionalText, requiredText } from "../columns.ts";
import { decimal, localeOf, localTime, money } from "../locale.ts";
import { gid, type Resource, restColumns, restRecord, serialOf, sum, WholeTable } from "../resource.ts";
import type { Store } from "../store.ts";
import type { Row } from "../table.ts";
import { theApp } from "./shop.ts";

export const itemColumns = columns({
  sku: optionalText,
  tracked: z.boolean().default(true),
  requiresShipping: z.boolean().default(true),
  cost: amount("Cost").nullable().default(null),
  countryCodeOfOrigin: optionalText,
  provinceCodeOfOrigin: optionalText,
  harmonizedSystemCode: optionalText,
  weight: z
    .object({ value: amount("Weight"), unit: z.enum(["GRAMS", "KILOGRAMS", "OUNCES", "POUNDS"]) })
    .nullable()
    .default(null),
});
export const locationColumns = columns({
  name: requiredText("Name"),
  address1: optionalText,
  city: optionalText,
  zip: optionalText,
});

const ON_HAND = ["available", "committed", "damaged", "quality_control", "reserved", "safety_stock"] as const;
export const STORED_QUANTITIES = [...ON_HAND, "incoming"] as const;
export const QUANTITY_NAMES = [...STORED_QUANTITIES, "on_hand"] as const;
export type QuantityName = (typeof QUANTITY_NAMES)[number];
type Quantities = Partial<Record<QuantityName, number>>;

export type InventoryItem = Row & typeof itemColumns.blank & { variantId: string };
export type Location = Row & typeof locationColumns.blank;
export type InventoryLevel = Row & {
  variantId: string;
  inventoryItemId: string;
  locationId: string;
  stock: Quantities;
};

export const itemOf = (variant: Row, store: Store) => store.linkedTo("InventoryItem", variant.id)[0] as InventoryItem;
export const mainLocation = (store: Store) => store.all("Location")[0] as Location;

const levelId = (itemId: string, locationId: string) =>
  gid("InventoryLevel", `${serialOf(locationId)}?inventory_item_id=${serialOf(itemId)}`);
export const levelAt = (store: Store, itemId: string, locationId: string): InventoryLevel | null =>
  store.get("InventoryLevel", levelId(itemId, locationId));

export function quantityOf(level: InventoryLevel | null, name: QuantityName): number {
  return sum(name === "on_hand" ? [...ON_HAND] : [name], (part) => level?.stock[part] ?? 0);
}

/** What is available of a variant, at all locations together. */
export const stockOf = (variant: Row, store: Store): number =>
  sum(store.linkedTo("InventoryLevel", variant.id), (level) => quantityOf(level, "available"));

/** Stocks the item at the location if it is not yet. */
export function setQuantity(store: Store, item: InventoryItem, at: Row, stock: Quantities, dates?: Partial<Row>) {
  const level = levelAt(store, item.id, at.id);
  if (level) return store.update(level, { stock: { ...level.stock, ...stock } });
  const links = { variantId: item.variantId, inventoryItemId: item.id, locationId: at.id };
  return store.insert("InventoryLevel", { id: levelId(item.id, at.id), ...dates, ...links, stock });
}

export const inventoryItem: Resource<InventoryItem> = {
  scope: "inventory",
  parent: "variantId",
  fields: {
    variant: (item, _, { store }) => store.get("ProductVariant", item.variantId),
    variants: (item, _, { store }) => [store.get("ProductVariant", item.variantId)],
    unitCost: ({ cost }, _, { shop }) => (cost === null ? null : money(shop, cost)),
    measurement: ({ legacyResourceId, weight }) => ({ id: gid("InventoryItemMeasurement", legacyResourceId), weight }),
    inventoryLevels: (item, _, { store }) => store.linkedTo("InventoryLevel", item.id),
    inventoryLevel: (item, { locationId }, { store }) => levelAt(store, item.id, locationId),
    locationsCount: (item, _, { store }) => store.linkedTo("InventoryLevel", item.id),
  },
  filters: { sku: ["exact", "sku"] },
  webhooks: {
    prefix: "inventory_items",
    payload: (item, store) => ({
      ...restRecord(item, store),
      ...restColumns(item, "sku", "tracked", "requiresShipping"),
      ...restColumns(item, "countryCodeOfOrigin", "provinceCodeOfOrigin", "harmonizedSystemCode"),
      cost: decimal(store.shop, item.cost),
    }),
    deleted: (item) => ({ id: serialOf(item.id), admin_graphql_api_id: item.id }),
  },
};

const levelIds = (level: InventoryLevel) => ({
  inventory_item_id: serialOf(level.inventoryItemId),
  location_id: serialOf(level.locationId),
});

export const inventoryLevel: Resource<InventoryLevel> = {
  scope: "inventory",
  // Not the item: a change of stock counts as an update of the variant and its product.
  parent: "variantId",
  fields: {
    item: (level, _, { store }) => store.get("InventoryItem", level.inventoryItemId),
    location: (level, _, { store }) => store.get("Location", level.locationId),
    isActive: true,
    quantities: (level, { names }) =>
      names.map((name: QuantityName) => {
        if (!QUANTITY_NAMES.includes(name)) {
          throw new GraphQLError(`"${name}" is no quantity name. Valid values are: ${QUANTITY_NAMES.join(", ")}.`);
        }
        const id = `${level.id.replace("InventoryLevel", "InventoryQuantity")}&name=${name}`;
        return { id, name, quantity: quantityOf(level, name), updatedAt: name in level.stock ? level.updatedAt : null };
      }),
  },
  filters: { inventory_item_id: ["number", (level) => serialOf(level.inventoryItemId)] },
  webhooks: {
    prefix: "inventory_levels",
    endings(action, level, before) {
      if (action === "delete") return ["disconnect"];
      const moved = quantityOf(level, "available") !== quantityOf(before ?? null, "available");
      return [...(before ? [] : ["connect"]), ...(moved ? ["update"] : [])];
    },
    payload: (level, store) => ({
      ...levelIds(level),
      available: store.get("InventoryItem", level.inventoryItemId)?.tracked ? quantityOf(level, "available") : null,
      updated_at: localTime(store.shop, level.updatedAt),
      admin_graphql_api_id: level.id,
    }),
    deleted: levelIds,
  },
};

export type Adjustment = {
  name: QuantityName;
  delta: number;
  quantityAfterChange: number;
  inventoryItemId: string;
  locationId: string;
  ledgerDocumentUri: string | null;
};
type AdjustmentGroup = Row & { reason: string; referenceDocumentUri: string | null; changes: Adjustment[] };

/** What one of the inventory mutations did. */
export const adjustmentGroup: Resource<AdjustmentGroup> = {
  fields: {
    changes: ({ changes }, { quantityNames, inventoryItemIds, locationIds }, { store }) =>
      changes
        .filter(({ name }) => quantityNames?.includes(name) ?? true)
        .filter(({ inventoryItemId }) => inventoryItemIds?.includes(inventoryItemId) ?? true)
        .filter(({ locationId }) => locationIds?.includes(locationId) ?? true)
        .map((one) => ({ ...one, item: store.find(one.inventoryItemId), location: store.find(one.locationId) })),
    app: theApp,
    staffMember: null,
  },
};

export const location: Resource<Location> = {
  scope: "locations",
  fields: {
    address({ address1, city, zip }, _, { shop }) {
      const { country, countryCode } = localeOf(shop);
      const formatted = [address1, [city, zip].filter(Boolean).join(" "), country].filter(Boolean);
      const rest = { address2: null, province: null, provinceCode: null, phone: null, latitude: null, longitude: null };
      return { address1, city, zip, country, countryCode, formatted, ...rest };
    },
    inventoryLevels: ({ id }) => new WholeTable((level) => level.locationId === id),
    inventoryLevel: ({ id }, { inventoryItemId }, { store }) => levelAt(store, inventoryItemId, id),
    hasActiveInventory: ({ id }, _, { store }) => store.linkedTo("InventoryLevel", id).length > 0,
    isPrimary: ({ id }, _, { store }) => id === mainLocation(store).id,
    isActive: true,
    deactivatedAt: null,
    fulfillsOnlineOrders: true,
    shipsInventory: true,
    isFulfillmentService: false,
    fulfillmentService: null,
  },
  filters: {
    default: ["words", "name"],
    name: ["words", "name"],
    city: ["words", "city"],
    active: ["exact", () => true],
  },
  sortKeys: { NAME: "name" },
  webhooks: {
    prefix: "locations",
    payload: (location, store) => ({
      ...restRecord(location, store),
      ...restColumns(location, "name", "address1", "city", "zip"),
      country_code: localeOf(store.shop).countryCode,
      country_name: localeOf(store.shop).country,
      active: true,
      legacy: false,
    }),
  },
};
