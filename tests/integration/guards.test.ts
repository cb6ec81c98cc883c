import { globSync, readFileSync } from "node:fs";
import { encodeReply } from "next/dist/compiled/react-server-dom-turbopack/client.edge.js";
import { describe, expect, test } from "vitest";
import { useStack } from "../support/use-stack.ts";

// Everything under app/ is found by itself and must refuse strangers, unless it is listed here.
const PUBLIC = [
  "/",
  "/install",
  "/auth/callback",
  "/auth/logout",
  "/api/health",
  "/unavailable",
  "/uninstalled",
  "/operator",
];
const PUBLIC_ACTIONS = ["signInAction", "signOutAction"];
/** These show a signed-in browser its own shops. */
const OWN_SHOPS = ["/shops", "/api/shops"];

const NAME = "Confidential Name";
const stack = await useStack();
const victim = stack.shop();
await victim.configure({ name: NAME });
const owner = (await stack.installed(victim)).visitor;
const STRANGERS = [
  ["anonymously", stack.visitor(), 401],
  ["as another shop", (await stack.installed()).visitor, 403],
];

const found = (pattern) =>
  globSync(`app/**/${pattern}`).map(
    (file) => file.replaceAll("\\", "/").replace(/^app|\/\([^/]+\)|\/[^/]+$/g, "") || "/",
  );
const [pages, routes] = [found("page.{tsx,jsx}"), found("route.{ts,js}")];
const guarded = (paths) => paths.filter((path) => !PUBLIC.includes(path));
const address = (path, domain = victim.domain) => path.replace("[shop]", domain).replace(/\[+[^\]]+\]+/g, "1");
const actions = Object.entries(JSON.parse(readFileSync(".next/server/server-reference-manifest.json", "utf8")).node)
  .map(([id, { exportedName, workers }]) => ({
    id,
    name: exportedName ?? Object.values(workers)[0].exportedName,
    page: Object.keys(workers)[0].replace(/^app|\/\([^/]+\)|\/page$/g, ""),
  }))
  .filter(({ name }) => !PUBLIC_ACTIONS.includes(name));

/** Sends a request, and checks that it neither revealed the victim's data nor used the victim's token. */
async function attempt(visitor, path, init) {
  const before = (await victim.inspect()).counts;
  let response = await visitor.fetch(path, init);
  // Next.js first redirects a router request to add its cache key.
  if (response.status === 307) response = await visitor.fetch(response.headers.get("location"), init);
  const text = await response.text();
  expect(text).not.toContain(NAME);
  expect((await victim.inspect()).counts).toEqual(before);
  return { status: response.status, text };
}

async function actionRequest(id, shop, origin = stack.app.url) {
  const form = new FormData();
  form.set("shop", shop);
  return { method: "POST", headers: { "next-action": id, origin }, body: await encodeReply([{}, form]) };
}

test("the search finds pages, routes and actions", () => {
  expect([...pages, ...routes]).toEqual(expect.arrayContaining([...PUBLIC, ...OWN_SHOPS, "/shops/[shop]/scopes"]));
  expect(actions.map(({ name }) => name)).toContain("uninstallAction");
});

describe.each(STRANGERS)("%s", (_, visitor, refusal) => {
  test.each(PUBLIC)("%s reveals nothing", async (path) => {
    expect((await attempt(visitor.copy(), `${path}?shop=${victim.domain}`)).status).toBeLessThan(500);
  });

  test.each(guarded([...pages, ...routes]))("%s refuses", async (path) => {
    for (const method of routes.includes(path) ? ["GET", "POST", "PUT", "PATCH", "DELETE"] : ["GET"]) {
      const { status } = await attempt(visitor, `${address(path)}?shop=${victim.domain}`, { method });
      expect(refusal === 403 && OWN_SHOPS.includes(path) ? [200, 405] : [401, refusal, 405]).toContain(status);
    }
  });

  // A browser that claims to have the shop's layout already is sent the page alone.
  test.each(pages.filter((path) => path.startsWith("/shops/[shop]")))("%s refuses without its layout", async (path) => {
    const shopSegment = [
      ["shop", victim.domain, "d", null],
      { children: ["elsewhere", { children: ["__PAGE__", {}] }] },
    ];
    const tree = ["", { children: ["shops", { children: shopSegment }] }];
    const headers = { rsc: "1", "next-router-state-tree": encodeURIComponent(JSON.stringify(tree)) };
    expect((await attempt(visitor, address(path), { headers })).text).toContain(`NEXT_HTTP_ERROR_FALLBACK;${refusal}`);
  });

  test.each(actions)("$name refuses", async ({ id, page }) => {
    const { text } = await attempt(visitor, address(page), await actionRequest(id, victim.domain));
    expect(text).toContain(`"code":"${refusal === 401 ? "unauthenticated" : "forbidden"}"`);
  });
});

test.each(actions)("$name refuses its own shop's browser when another site sends it", async ({ id, page }) => {
  const { status } = await attempt(owner, address(page), await actionRequest(id, victim.domain, "https://x.invalid"));
  expect(status).toBeGreaterThanOrEqual(400);
});

test("another's shop gets the same answer whether or not it is installed", async () => {
  const [, stranger] = STRANGERS[1];
  expect(await stranger.json("/api/shops/never-seen.myshopify.com")).toEqual(
    await stranger.json(`/api/shops/${victim.domain}`),
  );
});

test("a merchant's cookie does not open the operator's page under any name", async () => {
  const merchant = owner.copy();
  merchant.cookies.set("operator", owner.cookies.get("shops"));
  expect((await attempt(merchant, "/operator")).text).toContain('type="password"');
});

test.each([...pages, ...routes])("%s is never cached or framed", async (path) => {
  const { headers } = await owner.fetch(address(path));
  expect(headers.get("cache-control")).toBe("private, no-store");
  expect(headers.get("content-security-policy")).toContain("frame-ancestors 'none'");
  expect(headers.get("x-content-type-options")).toBe("nosniff");
});

test("every script of a page carries that response's own nonce", async () => {
  const nonces = new Set();
  for (const path of ["/", "/", `/shops/${victim.domain}`, "/no-such-page"]) {
    const response = await owner.fetch(path);
    const [, nonce] = /script-src 'nonce-([^']+)' 'strict-dynamic';/.exec(
      response.headers.get("content-security-policy"),
    );
    nonces.add(nonce);
    for (const tag of (await response.text()).match(/<script[^>]*>/g)) expect(tag).toContain(`nonce="${nonce}"`);
  }
  expect(nonces.size).toBe(4);
});
