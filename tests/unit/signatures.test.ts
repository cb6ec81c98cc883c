import { createHmac } from "node:crypto";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { isRecent, isSigned, isSignedQuery } from "@/lib/shopify/signatures.ts";

const SHOP = "shop=some-shop.myshopify.com";
const sign = (message, secret = "hush") => createHmac("sha256", secret).update(message).digest("hex");
const accepts = (query, secrets = ["hush"]) => isSignedQuery(new URLSearchParams(query), secrets);

test.each([
  ["&state=0.6784241404160823", "700e2dadb827fcc8609e9d5ce208b2e9cdaab9df07390d2cbca10d7c328fc4bf"],
  ["", "4712bf92ffc2917d15a2f5a273e39f0116667419aa4b6ac0b3baaf26fa3c4d20"],
])("accepts Shopify's published example%s", (state, hmac) => {
  const query = `code=0907a61c0c8d55e99db179b68161bc00&hmac=${hmac}&${SHOP}${state}&timestamp=1337178173`;
  expect(accepts(query)).toBe(true);
  expect(accepts(query, ["new", "hush"])).toBe(true);
  expect(accepts(query, ["other"])).toBe(false);
});

test("never accepts the legacy MD5 signature", () => {
  const query = `code=a94a110d86d2452eb3e2af4cfb8a3828&${SHOP}&timestamp=1337178173`;
  expect(accepts(`${query}&signature=31b9fcfbd98a3650b8523bcc92f8c5d2`)).toBe(false);
  expect(accepts(`${query}&hmac=31b9fcfbd98a3650b8523bcc92f8c5d2`)).toBe(false);
});

test.each([
  ["an unknown parameter", "new=1", "new=1"],
  ["an unpadded host", "host=YWRtaW4", "host=YWRtaW4"],
  ["a padded host, decoded", "host=YWRtaW4%3D", "host=YWRtaW4="],
  ["a padded host, form-encoded", "host=YWRtaW4%3D", "host=YWRtaW4%3D"],
  ["a colon and a space, decoded", "a=x%3Ay+z", "a=x:y z"],
  ["a colon and a space, form-encoded", "a=x%3Ay+z", "a=x%3Ay%20z"],
  ["% and &, decoded", "a=5%25%26+b", "a=5%& b"],
  ["% and &, escaped as in Ruby", "a=5%25%26+b", "a=5%25%26 b"],
  ["an array", "ids[]=1&ids[]=2", 'ids=["1", "2"]'],
])("accepts %s, and not once it is changed", (_, sent, signed) => {
  const hmac = sign(`${signed}&${SHOP}`);
  expect(accepts(`${SHOP}&${sent}&hmac=${hmac}`)).toBe(true);
  expect(accepts(`${SHOP}&${sent}0&hmac=${hmac}`)).toBe(false);
});

test("any signed query passes in any order, and fails with one value changed", () => {
  const params = fc.dictionary(fc.stringMatching(/^[a-g][a-z_]{0,6}$/), fc.string({ unit: "grapheme" }));
  fc.assert(
    fc.property(params, fc.nat(), (extra, pick) => {
      const pairs = Object.entries({ ...extra, shop: "a.myshopify.com" }).sort(([a], [b]) => (a < b ? -1 : 1));
      const hmac = sign(pairs.map((pair) => pair.join("=")).join("&"));
      expect(accepts([["hmac", hmac], ...pairs.toReversed()])).toBe(true);
      pairs[pick % pairs.length][1] += "x";
      expect(accepts([["hmac", hmac], ...pairs])).toBe(false);
    }),
    { seed: 1 },
  );
});

test("a signed message cannot be cut up again to name another shop", () => {
  const hmac = sign("host=h&shop=mine.myshopify.com&state=x&shop=yours.myshopify.com&state=y");
  expect(accepts({ host: "h&shop=mine.myshopify.com&state=x", shop: "yours.myshopify.com", state: "y", hmac })).toBe(
    false,
  );
  expect(accepts(`shop=yours.myshopify.com&${SHOP}&hmac=${sign(SHOP)}`)).toBe(false);
});

test("an empty secret verifies nothing", () => {
  expect(accepts(`${SHOP}&hmac=${sign(SHOP, "")}`, [""])).toBe(false);
  expect(isSigned("body", sign("body", ""), "hex", [""])).toBe(false);
});

test("a timestamp may be a little off, but not old, far ahead or absent", () => {
  const at = (seconds) => String(Math.floor(Date.now() / 1000) + seconds);
  expect([at(-60), at(60)].map(isRecent)).toEqual([true, true]);
  expect([at(-120), at(120), "", "soon", null].some(isRecent)).toBe(false);
});
