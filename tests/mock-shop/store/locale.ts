import type { Shop } from "../state.ts";

const place = (facts: { currencyCode: string; ianaTimezone: string; countryCode: string; country: string }) => ({
  ...facts,
  offsets: new Intl.DateTimeFormat("en", { timeZone: facts.ianaTimezone, timeZoneName: "longOffset" }),
});
const TOKYO = place({ currencyCode: "JPY", ianaTimezone: "Asia/Tokyo", countryCode: "JP", country: "Japan" });
const NEW_YORK = place({
  currencyCode: "USD",
  ianaTimezone: "America/New_York",
  countryCode: "US",
  country: "United States",
});

export const inTokyo = (shop: Shop) => shop.handle.startsWith("tokyo");
export const localeOf = (shop: Shop) => (inTokyo(shop) ? TOKYO : NEW_YORK);

/** A time as GraphQL writes it. */
export const wholeSeconds = (time: number | string) => new Date(time).toISOString().replace(/\.\d+/, "");

// A fixed day keeps the sample catalogue's dates the same in every run.
export const hoursEarlier = (hours: number) => wholeSeconds(Date.UTC(2026, 11, 18, 16) - hours * 3_600_000);
export const OPENED_AT = hoursEarlier(4400);

/** Such as "-05:00". */
export const utcOffset = (shop: Shop, time: number) => localeOf(shop).offsets.format(time).slice(-6);

/** A time as a webhook writes it: on the shop's clock, with its offset. */
export function localTime(shop: Shop, utc: string | null): string | null {
  if (!utc) return null;
  const time = Date.parse(utc);
  const offset = utcOffset(shop, time);
  return wholeSeconds(time - Date.parse(`1970-01-01T00:00:00${offset}`)).replace("Z", offset);
}

/** The scalar `Money`, and any amount in a webhook. */
export const decimal = (shop: Shop, amount: number | null) => amount?.toFixed(inTokyo(shop) ? 0 : 2) ?? null;

/** A `MoneyV2`. Shopify writes at least one decimal, even for yen. */
export function money(shop: Shop, exact: number) {
  const amount = Number(exact.toFixed(2));
  return { amount: Number.isInteger(amount) ? `${amount}.0` : `${amount}`, currencyCode: localeOf(shop).currencyCode };
}

export const moneyBag = (shop: Shop, amount: number) => ({
  shopMoney: money(shop, amount),
  presentmentMoney: money(shop, amount),
});
