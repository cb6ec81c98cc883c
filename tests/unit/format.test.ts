import { expect, test } from "vitest";
import { formatDate, formatEnum, formatMoney } from "@/app/_ui/format.ts";

test.each([
  ["19.9", "USD", "$19.90"],
  ["1200.0", "JPY", "¥1,200"],
  ["12.5", "USDC", "USDC 12.5"],
  ["1.005", "USD", "$1.005"],
  ["90071992547409.93", "EUR", "€90,071,992,547,409.93"],
])("%s %s is %s", (amount, currencyCode, text) => {
  expect(formatMoney({ amount, currencyCode })).toBe(text);
});

test("a date is in the shop's time zone", () => {
  expect(formatDate("2026-12-31T20:00:00Z", "Asia/Tokyo")).toMatch(/^Jan 1, 2027, 5:00\sAM$/);
  expect(formatDate("2026-12-31T20:00:00Z", "America/New_York")).toMatch(/^Dec 31, 2026, 3:00\sPM$/);
});

test("an unknown zone, a bad date and a missing status are shown as such", () => {
  expect(formatDate("2026-12-31T20:00:00Z", "Mars/Olympus")).toMatch(/^Dec 31, 2026, 8:00:00\sPM UTC$/);
  expect([formatDate("", "UTC"), formatEnum(null)]).toEqual(["Unknown", "Unknown"]);
});
