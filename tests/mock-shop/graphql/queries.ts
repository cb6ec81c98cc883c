import { GraphQLError } from "graphql";
import { withImpliedReads } from "../scopes.ts";
import type { Mock, Shop } from "../state.ts";
import { checkTypeAccess } from "./access.ts";
import { catalogueOf, localeOf, type Order, type Product } from "./catalogue.ts";
import { type Searchable, search } from "./search.ts";

type Listing = { query?: string | null; sortKey?: string; reverse?: boolean };
type SortKeys<T> = Record<string, (record: T) => string | number>;

const PRODUCT_SORT_KEYS: SortKeys<Product> = {
  TITLE: (product) => product.title,
  VENDOR: (product) => product.vendor,
  PRODUCT_TYPE: (product) => product.productType,
  INVENTORY_TOTAL: (product) => product.totalInventory,
  UPDATED_AT: (product) => product.updatedAt,
};
const ORDER_SORT_KEYS: SortKeys<Order> = {
  TOTAL_PRICE: (order) => Number(order.totalPriceSet.shopMoney.amount),
  CURRENT_TOTAL_PRICE: (order) => Number(order.currentTotalPriceSet.shopMoney.amount),
  FINANCIAL_STATUS: (order) => order.displayFinancialStatus ?? "",
  FULFILLMENT_STATUS: (order) => order.displayFulfillmentStatus,
};
const collator = new Intl.Collator("en", { numeric: true });

function describeProduct(product: Product): Searchable {
  const { title, vendor, status, handle, tags, productType, legacyResourceId, variants } = product;
  const sku = variants.map((variant) => variant.sku);
  return {
    text: [title, vendor],
    filters: { id: legacyResourceId, title, vendor, status, handle, sku, tag: tags, product_type: productType },
  };
}

function describeOrder(order: Order): Searchable {
  return {
    text: [order.name],
    filters: {
      id: order.legacyResourceId,
      name: order.name,
      financial_status: order.displayFinancialStatus ?? [],
      fulfillment_status: order.displayFulfillmentStatus,
    },
  };
}

/** Records are stored by id, which is also the order of creation. Other sort keys leave them so. */
function sorted<T>(records: T[], { sortKey = "", reverse }: Listing, keys: SortKeys<T>): T[] {
  const key = keys[sortKey];
  const result = key ? records.toSorted((a, b) => compare(key(a), key(b))) : records;
  return reverse ? result.toReversed() : result;
}

function compare(a: string | number, b: string | number): number {
  return typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
}

function typeOfGid(id: string): string {
  const type = /^gid:\/\/shopify\/(\w+)\/\S+$/.exec(id)?.[1];
  if (!type) throw new GraphQLError(`Invalid global id '${id}'`);
  return type;
}

export const scopeList = (scopes: string[]) => scopes.map((handle) => ({ handle }));

export function appRecord({ app }: Mock) {
  return {
    id: "gid://shopify/App/1000001",
    title: app.name,
    apiKey: app.apiKey,
    embedded: app.embedded,
    requestedAccessScopes: scopeList(app.scopes),
    optionalAccessScopes: scopeList(app.optionalScopes),
  };
}

/** The root fields that have sample data. */
export function queryRoot(mock: Mock, shop: Shop) {
  const products = ({ query }: Listing) => search(catalogueOf(shop).products, query, describeProduct);
  const orders = ({ query }: Listing) => search(catalogueOf(shop).orders, query, describeOrder);

  function node(id: string, expectedType?: string) {
    const type = typeOfGid(id);
    if (expectedType && type !== expectedType) throw new GraphQLError(`Invalid id: ${id}`);
    checkTypeAccess(shop, type, "node");
    const { products, orders } = catalogueOf(shop);
    const variants = products.flatMap((product) => product.variants);
    return [...products, ...variants, ...orders].find((record) => record.id === id) ?? null;
  }

  return {
    shop: () => ({
      id: `gid://shopify/Shop/${shop.id}`,
      name: shop.settings.name,
      myshopifyDomain: shop.domain,
      url: `https://${shop.domain}`,
      ...localeOf(shop),
      plan: { publicDisplayName: "Basic", partnerDevelopment: false, shopifyPlus: false },
    }),
    app: () => appRecord(mock),
    currentAppInstallation: () => ({
      id: `gid://shopify/AppInstallation/${shop.id + 1}`,
      app: appRecord(mock),
      accessScopes: scopeList(withImpliedReads(shop.scopes)),
    }),
    products: (args: Listing) => sorted(products(args), args, PRODUCT_SORT_KEYS),
    productsCount: (args: Listing) => ({ count: products(args).length, precision: "EXACT" }),
    product: ({ id }: { id: string }) => node(id, "Product"),
    productVariant: ({ id }: { id: string }) => node(id, "ProductVariant"),
    orders: (args: Listing) => sorted(orders(args), args, ORDER_SORT_KEYS),
    ordersCount: (args: Listing) => ({ count: orders(args).length, precision: "EXACT" }),
    order: ({ id }: { id: string }) => node(id, "Order"),
    node: ({ id }: { id: string }) => node(id),
    nodes: ({ ids }: { ids: string[] }) => ids.map((id) => node(id)),
  };
}
