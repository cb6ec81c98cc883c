import http from "node:http";
import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { createAdmin } from "@/lib/shopify/admin.ts";
import { asStaffMember, isShopGone } from "@/lib/shopify/errors.ts";
import { post } from "@/lib/shopify/http.ts";
import { isIdempotent } from "@/lib/shopify/operation.ts";
import { adminFor } from "@/lib/shops/admin.ts";
import { InstallationQuery, RevokeScopesMutation } from "@/lib/shops/installation.graphql.ts";
import { freePort } from "../../scripts/lib/ports.ts";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack();
Object.assign(process.env, stack.settings);
const failures = vi.spyOn(console, "error").mockImplementation(() => {});
const notes = vi.spyOn(console, "log").mockImplementation(() => {});

const query = (source) => ({ kind: "query", source });
const graphqlError = (code) => ({ body: JSON.stringify({ errors: [{ message: "No.", extensions: { code } }] }) });

async function connected() {
  const { shop } = await stack.installed();
  const before = (await shop.inspect()).counts.graphql;
  return {
    shop,
    admin: await adminFor(shop.domain),
    calls: async () => (await shop.inspect()).counts.graphql - before,
  };
}

test.each([
  [{ status: 402 }, "shop_frozen", 402, 1],
  [{ status: 423 }, "shop_locked", 423, 1],
  [{ status: 403 }, "shopify_refused", 502, 1],
  [{ status: 404 }, "shopify_unavailable", 502, 1],
  [{ status: 401 }, "shopify_unavailable", 502, 2],
  [{ status: 429, headers: { "retry-after": "0.01" } }, "throttled", 429, 4],
  [{ status: 503 }, "shopify_unavailable", 502, 4],
  [{ drop: true }, "shopify_unavailable", 502, 4],
  [{ status: 408 }, "shopify_unavailable", 502, 4],
  [{ body: "<html>" }, "shopify_unavailable", 502, 1],
  [{ body: '{"data":null}' }, "shopify_unavailable", 502, 1],
  [graphqlError("SHOP_INACTIVE"), "shop_frozen", 402, 1],
  [graphqlError("MAX_COST_EXCEEDED"), "invalid_request", 400, 1],
  [graphqlError("INTERNAL_SERVER_ERROR"), "shopify_unavailable", 502, 4],
])("%j is %s (%i) after %i requests, and the shop stays active", async (fault, code, status, requests) => {
  const { shop, admin, calls } = await connected();
  await shop.failNext("graphql", { ...fault, times: Infinity });
  await expect(admin.query(InstallationQuery)).rejects.toMatchObject({ code, status });
  expect([await calls(), (await stack.row(shop)).status]).toEqual([requests, "active"]);
});

test.each([
  [{ status: 402 }, true],
  [{ status: 404 }, true],
  [{ status: 410 }, true],
  [{ status: 423 }, true],
  [{ status: 403, body: { errors: "Unavailable Shop" } }, true],
  [{ body: { errors: "This store is unavailable" } }, true],
  [{ body: { errors: [{ message: "Shop is under review.", extensions: { code: "ACCESS_DENIED" } }] } }, true],
  [graphqlError("SHOP_INACTIVE"), true],
  [graphqlError("SHOP_PENDING_TERMINATION"), true],
  [{ status: 403 }, false],
  [{ body: "<html>" }, false],
  [graphqlError("ACCESS_DENIED"), false],
])("%j says that the shop is gone: %s", async (fault, gone) => {
  const { shop, admin } = await connected();
  await shop.failNext("graphql", fault);
  await expect(admin.query(InstallationQuery)).rejects.toSatisfy((error) => isShopGone(error) === gone);
});

test.each([
  [{ status: 403 }, "not_permitted"],
  [graphqlError("ACCESS_DENIED"), "not_permitted"],
  [{ status: 403, body: { errors: "Unavailable Shop" } }, "shopify_refused"],
  [{ body: { errors: [{ message: "Not approved.", extensions: { code: "ACCESS_DENIED" } }] } }, "protected_data"],
])("for a staff member, %j is %s", async (fault, code) => {
  const shop = stack.shop();
  await shop.failNext("graphql", fault);
  const admin = createAdmin(shop.domain, async () => "token", asStaffMember);
  await expect(admin.query(InstallationQuery)).rejects.toMatchObject({ code });
});

test("a missing scope and missing approval are told apart", async () => {
  const { shop, admin } = await connected();
  await shop.configure({ protectedData: "denied" });
  await expect(admin.query(query("{ themes(first: 1) { nodes { id } } }"))).rejects.toMatchObject({
    code: "missing_scope",
  });
  await expect(admin.query(query("{ orders(first: 1) { nodes { id } } }"))).rejects.toMatchObject({
    code: "protected_data",
  });
});

test("partial data and userErrors reach the caller", async () => {
  const { shop, admin } = await connected();
  await shop.configure({ protectedData: "partial" });
  const orders = query("{ orders(first: 1) { nodes { name email } } }");
  expect(await admin.queryPartial(orders)).toMatchObject({
    data: { orders: { nodes: [{ name: expect.any(String), email: null }] } },
    errors: [{ code: "protected_data" }],
  });
  await expect(admin.query(orders)).rejects.toMatchObject({ code: "protected_data" });
  const { appRevokeAccessScopes } = await admin.query(RevokeScopesMutation, { scopes: ["read_products"] });
  expect(appRevokeAccessScopes.userErrors).toHaveLength(1);
});

test("a reply does not expose its body as a property, which React's dev tools would copy to the browser", async () => {
  const { shop } = await connected();
  await shop.failNext("token", { body: "a-token" });
  const reply = await post(shop.domain, "/admin/oauth/access_token", {});
  expect(reply.text()).toBe("a-token");
  expect(inspect(reply, { depth: null, getters: true })).not.toContain("a-token");
});

test("a redirect is not followed with the token", async () => {
  const [{ shop, admin }, elsewhere] = [await connected(), await connected()];
  const location = `${stack.mockUrl}/${elsewhere.shop.domain}/admin/api/2026-10/graphql.json`;
  await shop.failNext("graphql", { status: 307, headers: { location } });
  await expect(admin.query(InstallationQuery)).rejects.toMatchObject({ code: "shopify_unavailable" });
  expect(await elsewhere.calls()).toBe(0);
});

test("a throttled query waits as long as the cost figures say, so one retry is enough", async () => {
  const { shop, admin, calls } = await connected();
  await shop.configure({ throttle: { currentlyAvailable: 0, restoreRate: 25 } });
  await admin.query(query("{ products(first: 50) { nodes { id } } }"));
  expect(await calls()).toBeLessThanOrEqual(2);
});

test("throttling that will not end soon is reported without waiting for it", async () => {
  const { shop, admin, calls } = await connected();
  await shop.configure({ throttle: { currentlyAvailable: 0, restoreRate: 0.01 } });
  await expect(admin.query(InstallationQuery)).rejects.toSatisfy(
    ({ code, retryAfterMs }) => code === "throttled" && retryAfterMs > 60_000,
  );
  expect(await calls()).toBe(1);
});

test.each([
  graphqlError("TIMEOUT"),
  { body: { errors: [{ message: "Timeout" }] } },
  { body: { errors: [{ message: "Internal error. Looks like something went wrong.", extensions: null }] } },
  { body: { errors: "Request timed out" } },
  { body: { data: { shop: null }, errors: [{ message: "Timeout", extensions: { code: 504 } }] } },
  { body: { errors: ["Timeout"] } },
  { body: { errors: { message: "The request timed out." } } },
  { status: 524 },
  { status: 429, headers: { "retry-after": "-1" } },
])("a query is sent again after %j", async (fault) => {
  const { shop, admin, calls } = await connected();
  await shop.failNext("graphql", fault);
  expect((await admin.query(InstallationQuery)).shop.name).toBeTruthy();
  expect(await calls()).toBe(2);
});

test("a query may take 10 seconds, unless its call sets a lower limit", async () => {
  const { shop, admin, calls } = await connected();
  await shop.configure({ apiDelayMs: 10_000 });
  const patient = admin.query(InstallationQuery);
  await expect(admin.query(InstallationQuery, {}, { timeoutMs: 1000 })).rejects.toMatchObject({
    code: "shopify_unavailable",
    message: "Shopify did not answer within 1 seconds.",
  });
  expect([(await patient).shop.name, await calls()]).toEqual([expect.any(String), 2]);
});

test("the log and the error name a network failure's cause", async () => {
  const { shop, admin } = await connected();
  await shop.failNext("graphql", { drop: true, times: Infinity });
  await expect(admin.query(InstallationQuery)).rejects.toMatchObject({ cause: { code: "ECONNRESET" } });
  expect(failures.mock.lastCall[0]).toContain("ECONNRESET");
});

test.each([
  ["admin.other_version", { "x-shopify-api-version": "2027-01" }],
  ["admin.deprecated", { "x-shopify-api-deprecated-reason": "Shop.name" }],
])("%s is logged once", async (event, headers) => {
  const { shop, admin } = await connected();
  await shop.failNext("graphql", { body: { data: {} }, headers, times: 2 });
  for (let call = 0; call < 3; call++) await admin.query(InstallationQuery);
  expect(notes.mock.calls.filter(([line]) => line.includes(event))).toEqual([
    [expect.stringContaining(Object.values(headers)[0])],
  ]);
});

describe("a mutation", () => {
  const revoke = (admin, options) => admin.query(RevokeScopesMutation, { scopes: ["read_themes"] }, options);
  const keyed = {
    kind: "mutation",
    source: `mutation { inventoryActivate(inventoryItemId: "1", locationId: "2") @idempotent(key: "k") { userErrors { message } } }`,
  };
  const saved = { body: { data: { inventoryActivate: { userErrors: [] } } } };

  test.each([
    [{ hang: true, afterEffect: true }, "outcome_unknown", 1],
    [{ drop: true }, "outcome_unknown", 1],
    [{ status: 504 }, "outcome_unknown", 1],
    [{ body: "<html>" }, "outcome_unknown", 1],
    [graphqlError("INTERNAL_SERVER_ERROR"), "outcome_unknown", 1],
    [{ body: { data: { appRevokeAccessScopes: null }, errors: [{ message: "Timeout" }] } }, "outcome_unknown", 1],
    [{ status: 402 }, "shop_frozen", 1],
    [{ status: 404 }, "shopify_unavailable", 1],
    [graphqlError("THROTTLED"), "ok", 2],
    [{ status: 429 }, "ok", 2],
    [{ status: 401 }, "ok", 2],
  ])("that meets %j ends as %s after %i requests", async (fault, ending, requests) => {
    const { shop, admin, calls } = await connected();
    await shop.failNext("graphql", fault);
    const [{ reason }] = await Promise.allSettled([revoke(admin, fault.hang && { timeoutMs: 1000 })]);
    expect([reason?.code ?? "ok", await calls()]).toEqual([ending, requests]);
  });

  test("whose connection is refused is sent again", async () => {
    const { admin, calls } = await connected();
    const [request, port] = [http.request, await freePort()];
    const spy = vi
      .spyOn(http, "request")
      .mockImplementationOnce((_, init) => request(`http://127.0.0.1:${port}`, init));
    await revoke(admin);
    expect([spy.mock.calls.length, await calls()]).toEqual([2, 1]);
    spy.mockRestore();
  });

  test.each([
    { hang: true },
    { drop: true },
    { body: { data: { inventoryActivate: { userErrors: [{ code: "IDEMPOTENCY_CONCURRENT_REQUEST" }] } } } },
  ])("with @idempotent is sent again after %j", async (fault) => {
    const { shop, admin } = await connected();
    await shop.failNext("graphql", fault);
    await shop.failNext("graphql", saved);
    expect(await admin.query(keyed, {}, { timeoutMs: 2000 })).toEqual(saved.body.data);
  });

  test.each([
    ["is refused", (shop) => shop.failNext("graphql", { status: 423 })],
    ["finds the tokens dead", (shop) => shop.revokeTokens()],
  ])("with @idempotent stays in doubt when the retry %s", async (_, damage) => {
    const { shop, admin } = await connected();
    await shop.failNext("graphql", { drop: true });
    await damage(shop);
    await expect(admin.query(keyed)).rejects.toMatchObject({ code: "outcome_unknown" });
  });

  test.each([
    [
      true,
      "mutation M($k: String!) { a(i: { b: [{ c: 1 }] }) @idempotent(key: $k) { x { y } z { ...F } } } fragment F on Z { v { w } }",
    ],
    [true, 'mutation { a @idempotent(key: "(") { x } b: a @idempotent(key: "}") { x } }'],
    [false, 'mutation { a @idempotent(key: "k") { x { y } } b { x } }'],
    [false, 'mutation { b { x } a @idempotent(key: "k") { x } }'],
    [false, 'mutation { a(note: "@idempotent") # @idempotent\n { x } }'],
    [false, 'mutation { ...F a @idempotent(key: "k") { x } } fragment F on Mutation { b { x } }'],
  ])("counts as idempotent (%s) when written %s", (expected, source) => {
    expect(isIdempotent(source)).toBe(expected);
  });
});

describe("pages", () => {
  const products = (after, pageInfo = "pageInfo { hasNextPage endCursor }") =>
    query(`query($after: String) { products(first: 25, ${after}) { nodes { id } ${pageInfo} } }`);
  const all = (admin, operation) => Array.fromAsync(admin.pages(operation, {}, (data) => data.products));

  test("yields every record once, and asks for a page only when it is wanted", async () => {
    const { admin, calls } = await connected();
    for await (const _ of admin.pages(products("after: $after"), {}, (data) => data.products)) break;
    expect(await calls()).toBe(1);
    const paged = (await all(admin, products("after: $after"))).flatMap((page) => page.nodes);
    expect(paged.length).toBeGreaterThan(25);
    expect(paged).toEqual((await admin.query(query("{ products(first: 250) { nodes { id } } }"))).products.nodes);
  });

  test("refuses a query that would repeat its first page or stop at it", async () => {
    const { admin } = await connected();
    const noCursor = query("{ products(first: 25) { pageInfo { hasNextPage endCursor } } }");
    await expect(all(admin, noCursor)).rejects.toThrow("$after");
    await expect(all(admin, products("after: $after", ""))).rejects.toThrow("pageInfo");
  });
});

test("a shop that is unknown or uninstalled has no admin", async () => {
  const { shop, admin } = await connected();
  await shop.uninstall();
  await expect(admin.query(InstallationQuery)).rejects.toMatchObject({ code: "forbidden" });
  await expect(adminFor(shop.domain)).rejects.toMatchObject({ code: "forbidden" });
  await expect(adminFor("unknown.myshopify.com")).rejects.toMatchObject({ code: "forbidden" });
});
