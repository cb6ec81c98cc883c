import { hash } from "node:crypto";
import { parseShopDomain, SHOP_HINT } from "../../lib/shopify/domain.ts";
import { parseScopes } from "../../lib/shopify/scopes.ts";
import type { Outcome } from "../lib/progress.ts";
import type { TableRow } from "./table.ts";

export type Credential = {
  shop: string;
  accessToken: string;
  refreshToken?: string;
  accessExpiresAt?: Date;
  refreshExpiresAt?: Date;
  /** As the file has them. Used only when Shopify cannot be asked. */
  scopes: string[];
};

/** A row's credential, or why it has none. No reason quotes a cell, since any cell may hold a secret. */
export function readRow({ cells, overflows }: TableRow, apiSecret: string): Credential | (Outcome & { shop?: string }) {
  // A password in the wrong column would pass for a shop's name, and be printed and looked up as one.
  const shop = /^[0-9a-f]{32}$/i.test(cells.shop ?? "") ? undefined : parseShopDomain(cells.shop ?? "");
  const failed = (note: string) => ({ shop, result: "failed", note });
  if (overflows) return failed("It has more cells than the header. Put quotes around a cell that holds the separator.");
  if (!shop) return failed(`The shop cell names no shop. ${SHOP_HINT}`);

  const online = cells.isonline ?? "false";
  if (/^(true|t|yes|y|1)$/i.test(online)) return { shop, result: "skipped", note: "It is an online session." };
  if (!/^(false|f|no|n|0)$/i.test(online)) return failed("isOnline must be true or false.");

  const given = cells.accesstoken ?? cells.password;
  const refreshToken = cells.refreshtoken;
  const source = given ?? cells.legacytoken;
  if (!source) return failed("It has no access_token, password or legacy_token.");
  if (/[^!-~]/.test(source + (refreshToken ?? ""))) return failed("Its token has a space or a non-ASCII character.");
  if (cells.expires && !refreshToken) return failed("Its token expires, and it has no refreshToken to renew it with.");

  return {
    shop,
    accessToken: given ?? legacyPassword(apiSecret, source),
    refreshToken,
    accessExpiresAt: parseTime(cells.expires),
    refreshExpiresAt: parseTime(cells.refreshtokenexpires),
    scopes: parseScopes(cells.scope ?? ""),
  };
}

/** The password of Shopify's basic auth, from before OAuth. */
export function legacyPassword(apiSecret: string, token: string): string {
  return hash("md5", apiSecret + token);
}

/** ISO, PostgreSQL's text or epoch milliseconds. Other forms are not guessed at: a refresh gives the true dates. */
export function parseTime(text = ""): Date | undefined {
  if (/^\d{13}$/.test(text)) return new Date(Number(text));
  const match = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?) ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?$/.exec(text);
  if (!match) return undefined;
  // Prisma writes UTC to a column that has no zone.
  const [, day, time, hours = "+00", minutes = "00"] = match;
  const date = new Date(`${day}T${time}${hours}:${minutes}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
