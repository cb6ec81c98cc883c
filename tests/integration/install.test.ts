import { createHmac } from "node:crypto";
import { describe, expect, test } from "vitest";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack();
const exchanges = async (shop) => (await shop.inspect()).counts.codeExchanges;
const location = (response) => new URL(response.headers.get("location"));

/** The same address with changed parameters, signed as Shopify would. */
function resign(address, changes) {
  const url = new URL(address);
  for (const [name, value] of Object.entries(changes)) url.searchParams.set(name, value);
  url.searchParams.delete("hmac");
  url.searchParams.sort();
  const message = [...url.searchParams].map((pair) => pair.join("=")).join("&");
  url.searchParams.set("hmac", createHmac("sha256", stack.settings.SHOPIFY_API_SECRET).update(message).digest("hex"));
  return url.href;
}

describe("starting", () => {
  test.each([
    "Demo",
    " demo.myshopify.com ",
    "https://demo.myshopify.com/admin/",
    "admin.shopify.com/store/demo/products",
  ])("%j goes to demo's authorize page", async (shop) => {
    const url = location(await stack.visitor().fetch(`/install?${new URLSearchParams({ shop })}`));
    expect(url.origin + url.pathname).toBe(`${stack.mockUrl}/demo.myshopify.com/admin/oauth/authorize`);
    expect(Object.fromEntries(url.searchParams)).toEqual({
      client_id: stack.settings.SHOPIFY_API_KEY,
      scope: "read_products,read_orders",
      redirect_uri: `${stack.app.url}/auth/callback`,
      state: expect.stringMatching(/^[0-9a-f]{32,}$/),
    });
  });

  test.each(["", "shop.example.invalid", "demo.myshopify.com.invalid", "x.invalid#"])(
    "%j is a form error",
    async (shop) => {
      const response = await stack.visitor().fetch(`/install?${new URLSearchParams({ shop })}`);
      expect([response.status, response.headers.get("location"), response.headers.get("set-cookie")]).toEqual([
        400,
        null,
        null,
      ]);
      expect(await response.text()).toMatch(/role="alert"[^>]*>[^<]*Settings, Domains/);
    },
  );

  test("a prefetch neither starts an install nor signs out", async () => {
    const { shop, visitor } = await stack.installed();
    const before = visitor.cookieHeader;
    for (const headers of [{ "next-router-prefetch": "1", rsc: "1" }, { rsc: "1" }, { "sec-purpose": "prefetch" }]) {
      for (const path of [`/install?shop=${shop.domain}`, "/auth/logout"]) {
        let response = await visitor.fetch(path, { headers });
        // Next.js first redirects a router request to add its cache key.
        if (response.status === 307) response = await visitor.fetch(response.headers.get("location"), { headers });
        expect([204, 405]).toContain(response.status);
      }
    }
    expect(visitor.cookieHeader).toBe(before);
  });

  test("Shopify's signed entry goes straight to authorisation, and signs nobody in", async () => {
    const { shop: dead } = await stack.installed();
    await dead.revokeTokens();
    for (const shop of [stack.shop(), dead]) {
      const visitor = stack.visitor();
      const authorize = location(await visitor.fetch(await shop.entryUrl()));
      expect(authorize.pathname).toBe(`/${shop.domain}/admin/oauth/authorize`);
      expect((await visitor.fetch(`/api/shops/${shop.domain}`)).status).toBe(401);
      await visitor.follow(authorize.href);
      expect(await visitor.callShopify(shop)).toBe("ok");
    }
  });

  test("an altered or day-old entry is only the landing page", async () => {
    const entry = await stack.shop().entryUrl();
    for (const address of [
      entry.replace("shop=", "shop=x"),
      resign(entry, { timestamp: Math.floor(Date.now() / 1000) - 86_400 }),
    ]) {
      const response = await stack.visitor().fetch(address);
      expect([response.status, response.headers.get("set-cookie")]).toEqual([200, null]);
    }
  });
});

describe("the callback", () => {
  test("stores an expiring pair, encrypted, and signs the browser in", async () => {
    const shop = stack.shop();
    await shop.configure({ name: "Café Ünï" });
    const { visitor } = await stack.installed(shop);
    expect((await visitor.json("/api/shops")).body).toEqual({
      shops: [{ domain: shop.domain, name: "Café Ünï", status: "active" }],
    });
    const { scopes } = (await visitor.json(`/api/shops/${shop.domain}`)).body;
    expect(scopes).toMatchObject({ granted: ["read_products", "read_orders"], missing: [] });
    expect(scopes.optional).toContain("write_products");

    const row = await stack.row(shop);
    expect((row.accessExpiresAt - row.grantedAt) / 1000).toBeCloseTo(3600, -1);
    const { tokens } = await shop.inspect();
    expect(tokens).toHaveLength(3);
    const sessions = await stack.sql(`SELECT * FROM "StaffSession"`);
    const page = await (await visitor.fetch(`/shops/${shop.domain}`)).text();
    for (const token of tokens)
      expect(JSON.stringify([row, sessions]) + page + visitor.cookieHeader).not.toContain(token);
    expect(stack.app.events()).toContainEqual(expect.objectContaining({ event: "shop.installed", shop: shop.domain }));
  });

  test.each(["code", "shop", "state", "timestamp", "host", "hmac"])(
    "with a changed %s exchanges nothing",
    async (name) => {
      const [shop, visitor] = [stack.shop(), stack.visitor()];
      const callback = await visitor.callbackFor(shop);
      callback.searchParams.set(name, `0${callback.searchParams.get(name)}`);
      expect(await visitor.follow(callback.href)).toMatchObject({
        status: 400,
        html: expect.stringContaining("signature for this app"),
      });
      expect([await exchanges(shop), await stack.row(shop)]).toEqual([0, undefined]);
    },
  );

  test("signed but day-old, or with another browser's state, exchanges nothing", async () => {
    const [shop, visitor, other] = [stack.shop(), stack.visitor(), stack.visitor()];
    const callback = await visitor.callbackFor(shop);
    await other.callbackFor(shop);
    await other.fetch(callback.href);
    await visitor.fetch(resign(callback, { timestamp: Math.floor(Date.now() / 1000) - 86_400 }));
    expect(await exchanges(shop)).toBe(0);
  });

  test("passes with an unknown parameter and a clock that is a few seconds off", async () => {
    const [shop, visitor] = [stack.shop(), stack.visitor()];
    await shop.configure({ clockSkewSeconds: 8 });
    await visitor.follow(resign(await visitor.callbackFor(shop), { novel: "a=b: c" }));
    expect(await visitor.callShopify(shop)).toBe("ok");
  });

  test("finishes after five minutes on the consent page", async () => {
    const [shop, visitor] = [stack.shop(), stack.visitor()];
    const started = await visitor.fetch(`/install?shop=${shop.domain}`);
    expect(Number(/Max-Age=(\d+)/.exec(started.headers.get("set-cookie"))[1])).toBeGreaterThan(300);
    const later = await stack.startApp({
      NODE_OPTIONS: '--import "data:text/javascript,const now=Date.now;Date.now=()=>now()+300000"',
    });
    await shop.configure({ clockSkewSeconds: 300 });
    const { url } = await visitor.follow(location(started).href, "/auth/callback");
    const finished = await visitor.copy(later.url).fetch(url.pathname + url.search);
    expect([location(finished).searchParams.get("grant_options[]"), await exchanges(shop)]).toEqual(["per-user", 1]);
  });

  test("a state works once, even with a copy of the cookie", async () => {
    const [shop, visitor] = [stack.shop(), stack.visitor()];
    const callback = await visitor.callbackFor(shop);
    await Promise.all([1, 2, 3].map(() => visitor.copy().fetch(callback.href)));
    expect(await exchanges(shop)).toBe(1);
  });

  test("opened again, it shows the dashboard or restarts, and the tokens survive", async () => {
    const [shop, visitor] = [stack.shop(), stack.visitor()];
    const callback = await visitor.callbackFor(shop);
    await visitor.follow(callback.href);
    const { tokens } = await stack.row(shop);
    expect(location(await visitor.fetch(callback.href)).pathname).toBe(`/shops/${shop.domain}`);
    expect(location(await stack.visitor().fetch(callback.href)).pathname).toBe("/install");
    expect([(await stack.row(shop)).tokens, await exchanges(shop)]).toEqual([tokens, 1]);
  });

  test("with its cookie left on another hostname, it restarts once and finishes", async () => {
    const shop = stack.shop();
    const { url } = await stack.visitor().follow((await stack.visitor().callbackFor(shop)).href);
    expect([url.href, await exchanges(shop)]).toEqual([`${stack.app.url}/shops/${shop.domain}`, 1]);
  });

  test("with cookies blocked, it restarts once and then says so", async () => {
    const [shop, visitor] = [stack.shop(), stack.visitor()];
    visitor.cookies.set = () => {};
    expect(await visitor.follow(`/install?shop=${shop.domain}`)).toMatchObject({
      status: 400,
      html: expect.stringContaining("Allow cookies"),
    });
    expect(await exchanges(shop)).toBe(0);
  });

  test("a failed exchange says so, and leaves a working install as it was", async () => {
    const { shop, visitor } = await stack.installed();
    await shop.failNext("token", { status: 400, body: "<title>400 - Oauth error invalid_request</title>" });
    expect((await stack.visitor().follow(`/install?shop=${shop.domain}`)).status).toBe(502);
    expect(await visitor.callShopify(shop)).toBe("ok");
  });

  test("the shop is stored under the permanent domain that Shopify signs", async () => {
    const [typed, permanent] = [stack.shop("nice-name.myshopify.com"), stack.shop("ab12cd-xy.myshopify.com")];
    await typed.configure({ permanentDomain: permanent.domain });
    const { url, status } = await stack
      .visitor()
      .follow(`/install?shop=nice-name&return_to=/shops/${typed.domain}/scopes`);
    expect([url.pathname, status]).toEqual([`/shops/${permanent.domain}/scopes`, 200]);
    expect(await stack.row(typed)).toBeUndefined();
  });

  test.each([
    ["/shops?a=b", "/shops?a=b"],
    ["https://x.invalid/"],
    ["//x.invalid"],
    ["/\\x.invalid"],
    ["/.//x.invalid"],
    ["/install?shop=loop"],
  ])("return_to %s stays in the app", async (returnTo, expected) => {
    const [shop, visitor] = [stack.shop(), stack.visitor()];
    const callback = await visitor.callbackFor(shop, `&return_to=${encodeURIComponent(returnTo)}`);
    const second = (await visitor.follow(location(await visitor.fetch(callback.href)).href, "/auth/callback")).url;
    expect(location(await visitor.fetch(second.href)).href).toBe(stack.app.url + (expected ?? `/shops/${shop.domain}`));
  });
});

describe("cookies", () => {
  test("two installs can interleave, and 50 abandoned ones leave the cookies small", async () => {
    const [a, b, visitor] = [stack.shop(), stack.shop(), stack.visitor()];
    for (const callback of [await visitor.callbackFor(a), await visitor.callbackFor(b)])
      await visitor.follow(callback.href);
    for (let i = 0; i < 50; i++) await visitor.fetch(`/install?shop=abandoned-${i}`);
    expect(visitor.cookieHeader.length).toBeLessThan(3000);
    expect([await visitor.callShopify(a), await visitor.callShopify(b)]).toEqual(["ok", "ok"]);
  });

  test("are HttpOnly and Lax, Secure on HTTPS only, and never cached", async () => {
    const https = await stack.startApp({ SHOPIFY_APP_URL: "https://app.example.invalid" });
    for (const { url } of [stack.app, https]) {
      const { headers } = await stack.visitor().fetch(`${url}/install?shop=demo`);
      expect(headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=lax/);
      expect(/^__Host-.*; Secure/.test(headers.get("set-cookie"))).toBe(url === https.url);
      expect(headers.get("cache-control")).toBe("private, no-store");
    }
  });

  test("signing out ends this browser's access, and another site cannot do it", async () => {
    const { visitor } = await stack.installed();
    expect(
      (await visitor.fetch("/auth/logout", { method: "POST", headers: { origin: "https://x.invalid" } })).status,
    ).toBe(403);
    expect((await visitor.fetch("/api/shops")).status).toBe(200);
    await visitor.fetch("/auth/logout", { method: "POST", headers: { origin: stack.app.url } });
    expect((await visitor.fetch("/api/shops")).status).toBe(401);
  });
});
