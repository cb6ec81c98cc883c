import { existsSync, readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { API_VERSION } from "@/lib/shopify/admin.ts";
import { authorizeUrl } from "@/lib/shopify/urls.ts";
import { handlers } from "@/lib/webhooks/registry.ts";
import { VALID } from "./settings.ts";

const toml = parse(readFileSync("shopify.app.toml", "utf8"));
const { subscriptions, api_version } = toml.webhooks;

test("the subscribed topics are the handled topics, at a route that exists", () => {
  const topics = subscriptions.flatMap(({ topics = [], compliance_topics = [] }) => [...topics, ...compliance_topics]);
  expect(topics.sort()).toEqual([...handlers.keys()].sort());
  for (const { uri } of subscriptions)
    expect(existsSync(`app${new URL(uri, toml.application_url).pathname}/route.ts`)).toBe(true);
});

test("webhooks and queries use one API version", () => {
  expect(api_version).toBe(API_VERSION);
});

test("the redirect URL that the app sends is registered", () => {
  Object.assign(process.env, VALID, { SHOPIFY_APP_URL: toml.application_url });
  const sent = new URL(authorizeUrl("a.myshopify.com", "state")).searchParams.get("redirect_uri");
  expect(toml.auth.redirect_urls).toContain(sent);
});
