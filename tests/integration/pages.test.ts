import { once } from "node:events";
import net from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack({ SHOPIFY_EMBEDDED: "true" });
const { shop } = await stack.installed();
const path = `/shops/${shop.domain}/scopes`;
const get = (address, headers = {}, init = {}) => stack.visitor().fetch(address, { headers, ...init });
const framed = { "sec-fetch-dest": "iframe" };
const nonceOf = ({ headers }) => /script-src 'nonce-([^']+)'/.exec(headers.get("content-security-policy"))[1];
const expired = () => shop.idToken({ exp: Math.floor(Date.now() / 1000) - 60 });

/** Loads a bounce page, and returns its nonce and what its script sends with App Bridge's fetch. */
async function bounce() {
  const response = await get(`/auth/bounce?shopify-reload=${path}`, framed);
  const [, signed] = /"X-Bounce-Nonce", "(.+)"/.exec(await response.text());
  return { nonce: nonceOf(response), signed };
}

const fetchTarget = async (signed, token) =>
  get(path, {
    authorization: `Bearer ${token ?? (await shop.idToken())}`,
    "x-shopify-bounce": "1",
    "x-bounce-nonce": signed,
  });

describe("the bounce", () => {
  test.each(["GET", "HEAD"])("%s with an expired token goes there with the query and no token", async (method) => {
    const { headers } = await get(`${path}?a=b&id_token=${await expired()}`, framed, { method });
    const url = new URL(headers.get("location"), stack.app.url);
    expect([url.pathname, url.href.includes("id_token")]).toEqual(["/auth/bounce", false]);
    expect(url.searchParams.get("shopify-reload")).toBe(`${stack.app.url}${path}?a=b&shop=${shop.domain}`);
  });

  test("the written page's scripts carry the bounce page's nonce, which is new each time", async () => {
    const { nonce, signed } = await bounce();
    const tags = (await (await fetchTarget(signed)).text()).match(/<script[^>]*>/g);
    expect(tags.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
    expect((await bounce()).nonce).not.toBe(nonce);
  });

  test("a caller cannot choose the nonce", async () => {
    const { nonce, signed } = await bounce();
    const [, issuedAt, signature] = signed.split(".");
    for (const sent of ["chosen", `chosen.${issuedAt}.`, `chosen.${issuedAt}.${signature}`]) {
      expect(nonceOf(await fetchTarget(sent))).not.toBe("chosen");
    }
    expect(nonceOf(await fetchTarget(`${nonce}.${Number(issuedAt) + 1}.${signature}`))).not.toBe(nonce);

    const policy = "script-src 'nonce-chosen'";
    const response = await get(`${path}?id_token=${await shop.idToken()}`, { "content-security-policy": policy });
    expect(await response.text()).not.toContain("chosen");
  });

  test("a new token that is refused too gets a page that says so, and no second bounce", async () => {
    const { nonce, signed } = await bounce();
    const response = await fetchTarget(signed, await expired());
    expect([response.status, nonceOf(response)]).toEqual([401, nonce]);
    expect(response.headers.get("x-shopify-retry-invalid-session-request")).toBe("1");
    expect(await response.text()).toContain('data-error="id_token"');
  });

  test("an API route is no target, since its answer would run with the bounce page's rights", async () => {
    expect((await get("/auth/bounce?shopify-reload=/api/proxy/", framed)).status).toBe(400);
  });
});

test("a page's address loses its trailing slash", async () => {
  const { status, headers } = await get(`${path}/?a=b`);
  expect([status, new URL(headers.get("location"), stack.app.url).href]).toEqual([308, `${stack.app.url}${path}?a=b`]);
});

test("on Vercel, proxy.ts opens no connection to the database", async () => {
  let connections = 0;
  const database = net.createServer((socket) => {
    connections++;
    socket.destroy();
  });
  await once(database.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void database.close());
  const app = await stack.startApp({
    VERCEL: "1",
    SHOPIFY_MOCK_URL: "",
    DATABASE_URL: `postgres://app@127.0.0.1:${database.address().port}/app`,
  });
  const page = await fetch(`${app.url}/uninstalled`, { headers: { "sec-fetch-dest": "document" } });
  expect([page.status, connections]).toEqual([200, 0]);
  expect([(await fetch(`${app.url}/api/health`)).status, connections > 0]).toEqual([503, true]);
});
