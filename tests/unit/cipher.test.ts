import { expect, test } from "vitest";
import { decryptTokens, encryptTokens } from "@/lib/shops/cipher.ts";
import { VALID } from "./settings.ts";

Object.assign(process.env, VALID);
const domain = "a.myshopify.com";
const pair = { accessToken: "access-token", refreshToken: "refresh-token" };

test("tokens stored in format v1 still open", () => {
  const tokens =
    "v1.c5af0a70116f.A83qeD0_U2Bj2s9m.nsW2y8DfLzH79MVwpRuVu_h93oGQhyaqrtLJ9rge8cf_xjQHrh1CGl66BfkGNNbbjp3RpdP4EllO0EliYw.GcG8_1t654JpZJm-3ESCxg";
  expect(decryptTokens({ domain, tokens })).toEqual(pair);
});

test("each encryption differs, and opens for its own shop only", () => {
  const { tokens } = encryptTokens(domain, pair);
  expect(encryptTokens(domain, pair).tokens).not.toBe(tokens);
  expect(decryptTokens({ domain, tokens })).toEqual(pair);
  expect(decryptTokens({ domain: "b.myshopify.com", tokens })).toBeUndefined();
});

test("a change to any part, or a shortened tag, is refused", () => {
  const parts = encryptTokens(domain, pair).tokens.split(".");
  const altered = parts.map((part, i) => parts.with(i, (part[0] === "A" ? "B" : "A") + part.slice(1)));
  for (const each of [...altered, parts.with(4, parts[4].slice(0, 16)), parts.slice(0, 4)]) {
    expect(decryptTokens({ domain, tokens: each.join(".") })).toBeUndefined();
  }
});
