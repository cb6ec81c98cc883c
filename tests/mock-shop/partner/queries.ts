import { GraphQLError } from "graphql";
import type { Mock, Shop } from "../state.ts";
import { contractOf, isFree } from "./contracts.ts";
import { APP_ID, DAY_MS, type PartnerEvent, type Plan } from "./state.ts";

type Filter = {
  eventTypes?: string[] | null;
  occurredAtMin?: string | null;
  occurredAtMax?: string | null;
  shopId?: string | null;
  subjectId?: string | null;
  subjectType?: string | null;
};
type Listing = { first?: number; after?: string; last?: number; before?: string; filter?: Filter; orderBy: string };

const iso = (ms: number) => new Date(ms).toISOString();
const gidOf = (shop: Shop) => `gid://shopify/Shop/${shop.id}`;
const shopReference = (shop: Shop) => ({ id: gidOf(shop), myshopifyDomain: shop.domain, name: shop.settings.name });
const appReference = ({ app }: Mock) => ({
  __typename: "AppReference",
  id: APP_ID,
  apiKey: app.apiKey,
  name: app.name,
});

export const shopWithId = (mock: Mock, id: string) =>
  [...mock.shops.values()].find((shop) => id === gidOf(shop) || id === String(shop.id));

export function partnerRoot(mock: Mock) {
  return {
    activeSubscription({ appId, shopId }: { appId: string; shopId: string }) {
      mock.partner.counts.subscriptionReads++;
      if (appId !== APP_ID) throw new GraphQLError("App not found");
      const shop = shopId.startsWith("gid:") && shopWithId(mock, shopId);
      if (!shop) throw new GraphQLError("Shop not found");
      return activeSubscription(mock, shop);
    },
    events: (listing: Listing) => events(mock, listing),
  };
}

function activeSubscription(mock: Mock, shop: Shop) {
  const contract = contractOf(shop);
  const { listFree = true, listFrozen = true } = shop.billing.options;
  if (!contract || (contract.frozen && !listFrozen) || (isFree(contract.plan) && !listFree)) return null;
  const { plan, period, inTrial, next } = contract;
  const used = (meter: string) =>
    shop.billing.usage
      .filter((usage) => usage.billed && usage.meter === meter && usage.at >= period.start)
      .reduce((sum, { value }) => sum + Number(value), 0);
  return {
    app: appReference(mock),
    shop: shopReference(shop),
    billingPeriod: plan.period,
    cancelAtEndOfCycle: next !== undefined,
    trialEndsAt: inTrial ? iso(period.end) : null,
    currentBillingCycle: inTrial ? null : { startTime: iso(period.start), endTime: iso(period.end) },
    items: items(plan, used),
    legacySubscriptionId: null,
    pendingUpdate:
      typeof next === "object"
        ? { billingPeriod: next.period, items: items(next, () => 0), legacySubscriptionId: null }
        : null,
  };
}

/** Shopify promises no order, so the meters come first: code that takes the first item for the plan fails here. */
function items(plan: Plan, used: (meter: string) => number) {
  const price = { active: true, currency: "USD" };
  const meters = Object.entries(plan.meters).map(([handle, perUnit]) => ({
    handle,
    description: handle,
    discount: null,
    price: {
      __typename: "TieredPrice",
      ...price,
      tiersMode: "GRADUATED",
      tiers: [{ amount: "0.0", amountPerUnit: String(perUnit), upTo: null }],
    },
    usage: { quantity: used(handle), cost: { amount: (used(handle) * perUnit).toFixed(2), currencyCode: "USD" } },
  }));
  const flat = { __typename: "FlatRatePrice", ...price, amount: plan.price.toFixed(2) };
  // Shopify does not say whether a plan that charges only for usage has an item of its own.
  if (plan.price === 0 && meters.length > 0) return meters;
  return [...meters, { handle: plan.handle, description: plan.name, discount: null, price: flat, usage: null }];
}

function events(mock: Mock, { first, after, last, before, filter, orderBy }: Listing) {
  if (last != null || before != null) throw new GraphQLError("The mock's Partner API pages only forwards.");
  if (first == null || first < 1 || first > 250) throw new GraphQLError("first must be between 1 and 250");
  const { eventTypes, shopId, subjectId, subjectType } = filter ?? {};
  const { min, max } = dateRange(filter ?? {});
  const isApp = (subjectId ?? APP_ID) === APP_ID && subjectType !== "THEME";
  const shops = [...mock.shops.values()].filter((shop) => isApp && (shopId ?? gidOf(shop)) === gidOf(shop));
  for (const shop of shops) contractOf(shop);

  const direction = orderBy === "OCCURRED_AT_ASC" ? 1 : -1;
  const compare = (a: string, b: string) => (a === b ? 0 : a < b ? -direction : direction);
  const position = after && Buffer.from(after, "base64url").toString();
  const found = shops
    .flatMap((shop) => shop.billing.events.map((event) => ({ shop, event })))
    .filter(({ event }) => event.at >= min && event.at <= max && (eventTypes?.includes(event.type) ?? true))
    .map((entry) => ({ ...entry, key: `${iso(entry.event.at)} ${idOf(entry.shop, entry.event)}` }))
    .filter(({ key }) => !position || compare(key, position) > 0)
    .sort((a, b) => compare(a.key, b.key));
  const edges = found.slice(0, first).map(({ shop, event, key }) => ({
    cursor: Buffer.from(key).toString("base64url"),
    node: eventNode(mock, shop, event),
  }));
  const [startCursor = null, endCursor = null] = [edges[0]?.cursor, edges.at(-1)?.cursor];
  return {
    edges,
    pageInfo: { hasNextPage: found.length > first, hasPreviousPage: Boolean(after), startCursor, endCursor },
  };
}

/** A missing end lies 30 days from the other, or at the present. */
function dateRange({ occurredAtMin, occurredAtMax }: Filter) {
  const givenMin = occurredAtMin ? Date.parse(occurredAtMin) : undefined;
  const max = occurredAtMax ? Date.parse(occurredAtMax) : Math.min(Date.now(), (givenMin ?? Infinity) + 30 * DAY_MS);
  const min = givenMin ?? max - 30 * DAY_MS;
  if (!(max - min <= 365 * DAY_MS)) throw new GraphQLError("The dates must be valid and at most 365 days apart");
  return { min, max };
}

const idOf = (shop: Shop, event: PartnerEvent) => `${shop.id}${String(event.id).padStart(6, "0")}`;

function eventNode(mock: Mock, shop: Shop, event: PartnerEvent) {
  const { type, at, plan } = event;
  const __typename = plan ? "SubscriptionStatus" : "Relationship";
  return {
    __typename,
    id: `gid://shopify/${__typename}/${idOf(shop, event)}`,
    eventType: type,
    state: type.replace(/^[A-Z]+_/, ""),
    occurredAt: iso(at),
    shop: shopReference(shop),
    subject: appReference(mock),
    plan: plan && { handle: plan.handle, billingPeriod: plan.period, trialDays: plan.trialDays },
  };
}
