import { catalogueOf, localeOf, type Product } from "./graphql/catalogue.ts";
import { withImpliedReads } from "./scopes.ts";
import { type Shop, shopTime } from "./state.ts";

// Above 2^53, like the ids in Shopify's own samples: JSON.parse rounds them.
const customer = { id: 706_405_506_930_370_084n, email: "customer@example.com", phone: "+16135550142" };
const orderIds = [820_982_911_946_154_508n, 820_982_911_946_154_509n];

/** JSON in which a bigint is a plain number. */
export function serialise(payload: unknown): string {
  const marked = JSON.stringify(payload, (_key, value) => (typeof value === "bigint" ? `bigint:${value}` : value));
  return marked.replace(/"bigint:(\d+)"/g, "$1");
}

export function samplePayload(shop: Shop, topic: string): object {
  const privacy = { shop_id: shop.id, shop_domain: shop.domain };
  switch (topic) {
    case "app/uninstalled":
      return shopPayload(shop);
    case "app/scopes_update":
      return scopesPayload(shop, shop.scopes);
    case "customers/data_request":
      return { ...privacy, customer, orders_requested: orderIds, data_request: { id: 9_223_372_036_854_770_001n } };
    case "customers/redact":
      return { ...privacy, customer, orders_to_redact: orderIds };
    case "shop/redact":
      return privacy;
    default: {
      const [product] = catalogueOf(shop).products;
      return product && topic.startsWith("products/") ? productPayload(product) : { id: orderIds[0] };
    }
  }
}

function shopPayload(shop: Shop) {
  const { currencyCode, ianaTimezone } = localeOf(shop);
  return {
    id: shop.id,
    name: shop.settings.name,
    email: "owner@example.com",
    domain: shop.domain,
    myshopify_domain: shop.domain,
    currency: currencyCode,
    iana_timezone: ianaTimezone,
    plan_name: "basic",
  };
}

export function scopesPayload(shop: Shop, previous: string[]) {
  return {
    id: shop.id + 1,
    shop_id: `gid://shopify/Shop/${shop.id}`,
    previous: withImpliedReads(previous),
    current: withImpliedReads(shop.scopes),
    updated_at: shopTime(shop).toISOString(),
  };
}

function productPayload(product: Product) {
  return {
    id: BigInt(product.legacyResourceId),
    admin_graphql_api_id: product.id,
    title: product.title,
    handle: product.handle,
    vendor: product.vendor,
    product_type: product.productType,
    status: product.status.toLowerCase(),
    created_at: product.createdAt,
    updated_at: product.updatedAt,
    variants: product.variants.map((variant) => ({
      id: BigInt(variant.legacyResourceId),
      admin_graphql_api_id: variant.id,
      title: variant.title,
      price: variant.price,
      sku: variant.sku,
    })),
  };
}
