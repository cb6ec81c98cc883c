import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { API_KEY, API_SECRET, startHarness } from "../harness.ts";

const mock = await startHarness({ partner: { id: "7", token: "partner-token" } });
afterAll(mock.close);

const plans = [
  { handle: "free", name: "Free", price: 0 },
  { handle: "pro", name: "Pro", price: 29, trialDays: 14, meters: { sms: 0.5 } },
];
const SUBSCRIPTION = `query ($appId: ID!, $shopId: ID!) { activeSubscription(appId: $appId, shopId: $shopId) {
  trialEndsAt cancelAtEndOfCycle currentBillingCycle { endTime } pendingUpdate { items { handle } }
  items { handle usage { quantity } } } }`;

async function send(query, variables = {}, token = "partner-token", id = "7") {
  const headers = { "x-shopify-access-token": token };
  const response = await mock.post(
    `/partners.shopify.com/${id}/api/2026-10/graphql.json`,
    { query, variables },
    headers,
  );
  return { status: response.status, ...(await response.json()) };
}

/** Waits out the rate limit. */
async function ask(query, variables) {
  const reply = await send(query, variables);
  return reply.status === 429 ? sleep(100).then(() => ask(query, variables)) : reply;
}

async function merchant() {
  const { shop, query } = await mock.installed();
  await shop.configureBilling({ plans });
  const { data } = await query("{ shop { id } currentAppInstallation { app { id } } }");
  const ids = { shopId: data.shop.id, appId: data.currentAppInstallation.app.id };
  return { shop, ids, subscription: async () => (await ask(SUBSCRIPTION, ids)).data.activeSubscription };
}

test("the Partner API checks the token, the schema and the rate, and invents nothing", async () => {
  expect((await send("{ __typename }", {}, "another")).status).toBe(401);
  expect((await send("{ __typename }", {}, "partner-token", "8")).status).toBe(401);
  const burst = await Promise.all(Array.from({ length: 40 }, () => send("{ __typename }")));
  expect(new Set(burst.map(({ status }) => status))).toEqual(new Set([200, 429]));

  const { ids } = await merchant();
  const errorOf = async (query, variables) => (await ask(query, variables)).errors[0].message;
  expect(await errorOf("{ subscriptions }")).toContain('Cannot query field "subscriptions"');
  expect(await errorOf("{ publicApiVersions { handle } }")).toContain("does not model");
  expect(await errorOf(SUBSCRIPTION, { ...ids, shopId: "gid://shopify/Shop/1" })).toBe("Shop not found");
});

test("a trial turns into a cycle, a move to a free plan waits for its end, and the feed tells the story", async () => {
  const { shop, ids, subscription } = await merchant();
  expect(await subscription()).toBeNull();
  await shop.subscribe("pro");
  expect(await subscription()).toMatchObject({ trialEndsAt: expect.any(String), currentBillingCycle: null });
  await shop.passBillingDays(15);
  await shop.subscribe("free");
  expect(await subscription()).toMatchObject({ trialEndsAt: null, pendingUpdate: { items: [{ handle: "free" }] } });
  await shop.passBillingDays(30);
  expect((await shop.inspectBilling()).plan).toBe("free");
  await shop.uninstall();
  expect(await subscription()).toBeNull();

  const feed = `query ($shopId: ID, $from: DateTime, $to: DateTime, $after: String) {
    events(first: 4, after: $after, orderBy: OCCURRED_AT_ASC, filter: { shopId: $shopId, occurredAtMin: $from, occurredAtMax: $to }) {
      edges { node { eventType } } pageInfo { endCursor } } }`;
  const range = { shopId: ids.shopId, from: new Date(Date.now() - 60 * 86_400_000), to: new Date() };
  const first = (await ask(feed, range)).data.events;
  const second = (await ask(feed, { ...range, after: first.pageInfo.endCursor })).data.events;
  expect([...first.edges, ...second.edges].map(({ node }) => node.eventType)).toEqual([
    "RELATIONSHIP_INSTALLED",
    "SUBSCRIPTION_CREATED",
    "SUBSCRIPTION_CANCELLATION_SCHEDULED",
    "SUBSCRIPTION_UPDATED",
    "SUBSCRIPTION_CANCELED",
    "RELATIONSHIP_UNINSTALLED",
  ]);
});

test("App Events takes a key once, and answers 202 to usage that it will not bill", async () => {
  const { shop, ids } = await merchant();
  await shop.subscribe("pro");
  const credentials = { client_id: API_KEY, client_secret: API_SECRET, grant_type: "client_credentials" };
  const { access_token } = await (await mock.post("/api.shopify.com/auth/access_token", credentials)).json();
  const report = (key, meter, token = access_token) =>
    mock.post(
      "/api.shopify.com/app/2026-10/events",
      {
        shop_id: ids.shopId,
        event_handle: meter,
        timestamp: new Date(),
        idempotency_key: key,
        attributes: { value: 2 },
      },
      { authorization: `Bearer ${token}` },
    );

  expect((await report("a", "sms", "another")).status).toBe(401);
  expect((await report("k".repeat(65), "sms")).status).toBe(400);
  expect((await report("a", "sms")).status).toBe(202);
  expect((await report("a", "sms")).headers.get("idempotent-replay")).toBe("true");
  expect((await report("b", "misspelt")).status).toBe(202);
  expect((await shop.inspectBilling()).usage).toMatchObject([
    { key: "a", value: 2, billed: true },
    { key: "b", billed: false, reason: "The plan has no such meter." },
  ]);
});
