import type { Settings } from "../settings.ts";
import type { Fields, Loose, Mutations, Resource, Resources } from "./resource.ts";
import { collection } from "./resources/collection.ts";
import { customer } from "./resources/customer.ts";
import { adjustmentGroup, inventoryItem, inventoryLevel, location } from "./resources/inventory.ts";
import { metafield } from "./resources/metafield.ts";
import { lineItem, order } from "./resources/order.ts";
import { media, product } from "./resources/product.ts";
import { variant } from "./resources/variant.ts";
import type { Row } from "./table.ts";

/** Each of these gets its root fields, counts, search, sorting, paging and webhooks from its description. */
export const DESCRIBED = {
  Product: product,
  ProductVariant: variant,
  InventoryItem: inventoryItem,
  InventoryLevel: inventoryLevel,
  InventoryAdjustmentGroup: adjustmentGroup,
  Location: location,
  Collection: collection,
  Customer: customer,
  Order: order,
  LineItem: lineItem,
  Metafield: metafield,
};

/** A shop has none of these until a test creates one, and they have only the fields that it gives them. */
const BARE: Resources = {
  Page: {},
  Blog: {},
  Article: {},
  Comment: {},
  Segment: {},
  Company: {},
  ScriptTag: {},
  DeliveryProfile: {},
  WebhookSubscription: {},
  OnlineStoreTheme: { root: "theme" },
  DeliveryCarrierService: { root: "carrierService" },
};

export const RESOURCES: Resources = { ...BARE, ...DESCRIBED, Media: media };

export type RowOf<Type extends string> = Type extends keyof typeof DESCRIBED
  ? (typeof DESCRIBED)[Type] extends Resource<infer R extends Row>
    ? R
    : never
  : Row & Loose;

/** What tests/app/mock.ts lays over the mock. Names are those of Shopify's schema. */
export type Additions = {
  /** By type. The root's is `QueryRoot`. */
  fields?: Record<string, Fields>;
  mutations?: Mutations;
  resources?: Resources;
  /** What every shop starts with. */
  settings?: Partial<Settings>;
};
export type Model = Required<Additions>;
