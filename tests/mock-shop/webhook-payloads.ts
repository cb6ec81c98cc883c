import { randomUUID } from "node:crypto";
import { withImpliedReads } from "./scopes.ts";
import { type Mock, type Shop, shopTime } from "./state.ts";
import { payloadForTopic } from "./store/events.ts";
import { localeOf } from "./store/locale.ts";
import { storeOf } from "./store/open.ts";
import { OWNER_EMAIL } from "./store/resources/shop.ts";

// Above 2^53, like the ids in Shopify's own samples: JSON.parse rounds them.
const customer = { id: 706_405_506_930_370_084n, email: "customer@example.com", phone: "+16135550142" };
const orderIds = [820_982_911_946_154_508n, 820_982_911_946_154_509n];

const MARK = randomUUID();

/** JSON in which a bigint is a plain number. */
export function serialise(payload: unknown): string {
  const marked = JSON.stringify(payload, (_key, value) => (typeof value === "bigint" ? MARK + value : value));
  return marked.replace(new RegExp(`"${MARK}(\\d+)"`, "g"), "$1");
}

export function samplePayload(mock: Mock, shop: Shop, topic: string): object {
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
    default:
      return payloadForTopic(storeOf(mock, shop), topic) ?? { id: orderIds[0] };
  }
}

function shopPayload(shop: Shop) {
  const { currencyCode, ianaTimezone } = localeOf(shop);
  return {
    id: shop.id,
    name: shop.settings.name,
    email: OWNER_EMAIL,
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
