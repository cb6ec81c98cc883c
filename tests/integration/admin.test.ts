import { inspect } from "node:util";
import { expect, test, vi } from "vitest";
import { post } from "@/lib/shopify/http.ts";
import { adminFor } from "@/lib/shops/admin.ts";
import { InstallationQuery, RevokeScopesMutation } from "@/lib/shops/installation.graphql.ts";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack();
Object.assign(process.env, stack.settings);
vi.spyOn(console, "error").mockImplementation(() => {});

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
  [{ hang: true }, "shopify_unavailable", 502, 1],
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
  await expect(admin.query(InstallationQuery)).rejects.toMatchObject({ code: "throttled" });
  expect(await calls()).toBe(1);
});

test.each([
  [{ status: 500 }, 1],
  [{ drop: true }, 1],
  [graphqlError("INTERNAL_SERVER_ERROR"), 1],
  [graphqlError("THROTTLED"), 2],
  [{ status: 429 }, 2],
  [{ status: 401 }, 2],
])("after %j a mutation is sent %i times in all", async (fault, requests) => {
  const { shop, admin, calls } = await connected();
  await shop.failNext("graphql", fault);
  const [{ status }] = await Promise.allSettled([admin.query(RevokeScopesMutation, { scopes: ["read_themes"] })]);
  expect([status, await calls()]).toEqual([requests === 1 ? "rejected" : "fulfilled", requests]);
});

test("a shop that is unknown or uninstalled has no admin", async () => {
  const { shop, admin } = await connected();
  await shop.uninstall();
  await expect(admin.query(InstallationQuery)).rejects.toMatchObject({ code: "forbidden" });
  await expect(adminFor(shop.domain)).rejects.toMatchObject({ code: "forbidden" });
  await expect(adminFor("unknown.myshopify.com")).rejects.toMatchObject({ code: "forbidden" });
});
