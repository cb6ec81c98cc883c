import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { decode, readText } from "../../scripts/import/file.ts";
import { parseTime, readRow } from "../../scripts/import/rows.ts";
import { readTable } from "../../scripts/import/table.ts";
import { temporaryFolder } from "../tooling/support.ts";

const read = (file: string | Buffer) => readTable(decode(Buffer.from(file))).map((row) => readRow(row, "hush"));
const CLEAN = "shop,access_token\na,one\nb,two\n";

test("derives the legacy password as in Shopify's published example", () => {
  expect(read("shop,legacy_token\nsome-shop,a94a110d86d2452eb3e2af4cfb8a3828")).toMatchObject([
    { shop: "some-shop.myshopify.com", accessToken: "36b29a08b3113077f14777570c0577ed" },
  ]);
});

test.for<[string, string | Buffer]>([
  ["no quirks", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16 and tabs", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["unmarked UTF-16", Buffer.from(CLEAN, "utf16le")],
  ["a Windows code page", Buffer.from("shop,note,access_token\na,café,one\nb,,two", "latin1")],
  ["semicolons", "sep=;\r\nshop;access_token\r\na;one\r\nb;two"],
  ["header case and padding", ' SHOP , "Access Token" \ra , one\u00a0\rb, "two" '],
  ["blank rows", "\nshop,access_token\n\na,one\n,\n  \nb,two\n\n"],
  ["a title", `Shops, "final version\n\n${CLEAN}`],
  ["a quote inside a note", 'shop,note,access_token\na,12" pizzas,one\nb,,two'],
])("reads a file with %s", ([, file]) => {
  expect(read(file)).toEqual([
    { shop: "a.myshopify.com", accessToken: "one", scopes: [] },
    { shop: "b.myshopify.com", accessToken: "two", scopes: [] },
  ]);
});

test("numbers rows by the line on which they start", () => {
  const rows = readTable('Title\r\nshop,password,note\r\n\r\na,one,"two\r\nlines"\r\nb,two,');
  expect(rows.map(({ line }) => line)).toEqual([4, 6]);
});

test.for([
  ['shop,password\na,one\nb,"SECRET\nc,three', /^Line 3 is not valid CSV/],
  ['shop,password\na,"one" SECRET', /^Line 2 is not valid CSV/],
  ["a,SECRET", /^No header/],
  ["shop,password,Password\na,SECRET,SECRET", /two password columns/],
  ["shop,password\n\n", /no rows/],
  ["PK\x03\x04", /Save the sheet as CSV/],
] as const)("refuses %j without quoting it", ([file, reason]) => {
  expect(() => read(file)).toThrow(reason);
  expect(() => read(file)).not.toThrow(/SECRET/);
});

test.for([
  ["shop,password\n36b29a08b3113077f14777570c0577ed,a", /names no shop/],
  ["shop,password\na,NULL", /no access_token/],
  ["shop,password\na,one two", /space/],
  ["shop,scope,password\na,read_a,read_b,one", /more cells/],
  ["shop,isOnline,accessToken\na,maybe,one", /isOnline/],
  ["shop,expires,accessToken\na,1798761600000,one", /no refreshToken/],
] as const)("fails the row of %j", ([file, reason]) => {
  expect(read(file)).toMatchObject([{ result: "failed", note: expect.stringMatching(reason) }]);
});

test.for([
  "2027-01-01T00:00:00.000Z",
  "2027-01-01 00:00:00",
  "2027-01-01 05:30:00+05:30",
  "2026-12-31 19:00:00.000000-05",
  "1798761600000",
])("reads the time %s", (text) => {
  expect(parseTime(text)).toEqual(new Date("2027-01-01T00:00:00Z"));
});

test.for(["01/02/2027 10:00", "1.79876E+12", "2027-13-01 00:00:00"])("does not guess at the time %s", (text) => {
  expect(parseTime(text)).toBeUndefined();
});

test("refuses a file over the limit rather than reading part of it", async () => {
  const file = path.join(temporaryFolder(), "large.csv");
  fs.writeFileSync(file, CLEAN.padEnd(20 * 1024 * 1024 + 1, "\n"));
  await expect(readText(file)).rejects.toThrow("over 20 MB");
});
