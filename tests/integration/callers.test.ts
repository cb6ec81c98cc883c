import { createHmac } from "node:crypto";
import { NextRequest } from "next/server";
import { beforeEach, describe, expect, test } from "vitest";
import * as z from "zod";
import { PingQuery } from "@/lib/shops/installation.graphql.ts";
import { flowAction } from "@/lib/webhooks/flow.ts";
import { actionRequest, builtActions } from "../support/actions.ts";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack();
Object.assign(process.env, stack.settings);

describe("a Flow action", async () => {
  const { shop } = await stack.installed();
  const route = flowAction("add-note", z.object({ note: z.string() }), async ({ admin, ...run }) => ({
    ...run,
    id: (await admin.query(PingQuery)).shop.id,
  }));
  const payload = { handle: "add-note", shopify_domain: shop.domain, action_run_id: "r1", properties: { note: "é" } };
  const json = (changes) => JSON.stringify({ ...payload, ...changes });

  async function send(body, signed = body) {
    const digest = createHmac("sha256", stack.settings.SHOPIFY_API_SECRET).update(signed).digest("base64");
    const headers = { "x-shopify-hmac-sha256": digest, "x-shopify-shop-domain": "other.myshopify.com" };
    const response = await route(new NextRequest(stack.app.url, { method: "POST", headers, body }), {});
    return [response.status, await response.json()];
  }

  test("runs for the shop in its signed body", async () => {
    const id = `gid://shopify/Shop/${(await shop.inspect()).id}`;
    expect(await send(json())).toEqual([200, { shop: shop.domain, runId: "r1", properties: { note: "é" }, id }]);
  });

  test.each([
    ["signature", json({ action_run_id: "r2" }), json()],
    ["signature", ` ${json()}`],
    ["handle", json({ handle: "another-action" })],
    ["shopify_domain", json({ shopify_domain: "x.invalid" })],
    ["not installed", json({ shopify_domain: "never-seen.myshopify.com" })],
    ["properties.note", json({ properties: {} })],
    ["object", "{"],
    ["bytes", json({ more: "x".repeat(5_000_000) })],
  ])("gets 400, which says %s", async (cause, body, signed) => {
    expect(await send(body, signed)).toMatchObject([400, { error: { message: expect.stringContaining(cause) } }]);
  });
});

describe("the operator", () => {
  const { OPERATOR_PASSWORD } = stack.settings;
  async function submit(visitor, action, fields, address = "") {
    const init = await actionRequest(builtActions().find(({ name }) => name === action).id, fields, stack.app.url);
    const response = await visitor.fetch("/operator", {
      ...init,
      headers: { ...init.headers, "x-forwarded-for": address },
    });
    return /"error":\{"code":"(\w+)"/.exec(await response.text())?.[1] ?? (response.ok && "ok");
  }
  const signIn = (visitor, password, address) => submit(visitor, "signInAction", { password }, address);
  const signOut = (visitor) => submit(visitor, "signOutAction", {});
  const isIn = async (visitor) => !(await (await visitor.fetch("/operator")).text()).includes('type="password"');
  const guesses = async (times, address, visitor = stack.visitor()) => {
    const outcomes = await Promise.all(Array.from({ length: times }, (_, i) => signIn(visitor, "wrong", address(i))));
    return outcomes.filter((outcome) => outcome === "refused").length;
  };
  beforeEach(() => stack.sql(`DELETE FROM "SignInLimit"`));

  test("guesses from one address stop at 10, and leave other addresses alone", async () => {
    expect(await guesses(55, (i) => `10.0.0.${i}, 192.0.2.1`)).toBe(10);
    expect(await signIn(stack.visitor(), OPERATOR_PASSWORD, "192.0.2.1")).toBe("limited");
    expect(await signIn(stack.visitor(), OPERATOR_PASSWORD, "192.0.2.2")).toBe("ok");
  });

  test("guesses from many addresses stop at 50, and a browser that has signed in before still can", async () => {
    const known = stack.visitor();
    await signIn(known, OPERATOR_PASSWORD, "192.0.2.1");
    await signOut(known);
    expect(await guesses(55, (i) => `192.0.2.${i}`)).toBe(50);
    const rows = await stack.sql(`SELECT * FROM "SignInLimit"`);
    expect(await signIn(stack.visitor(), OPERATOR_PASSWORD, "192.0.2.200")).toBe("limited");
    expect(await stack.sql(`SELECT * FROM "SignInLimit"`)).toEqual(rows);
    expect([await signIn(known, OPERATOR_PASSWORD, "192.0.2.1"), await isIn(known)]).toEqual(["ok", true]);
    expect(await guesses(12, (i) => `192.0.2.${i}`, known)).toBe(10);
  });

  test("signing out kills a copy of the cookie, and no other session", async () => {
    const [first, second] = [stack.visitor(), stack.visitor()];
    for (const visitor of [first, second]) await signIn(visitor, OPERATOR_PASSWORD, "192.0.2.1");
    const copy = first.copy();
    await signOut(first);
    first.cookies.set("operator", first.cookies.get("operator-browser"));
    expect([await isIn(first), await isIn(copy), await isIn(second)]).toEqual([false, false, true]);
  });
});
