import { expect } from "vitest";

export const path = (shop) => `/api/shops/${shop.domain}/sync`;
export const status = async ({ shop, visitor }) => (await visitor.json(path(shop))).body;
const byId = (rows) => Object.fromEntries(rows.map((r) => [r.id, [r.title, r.status, Number(new Date(r.updatedAt))]]));
export const copyIn = (stack) => async (shop) =>
  byId(await stack.sql('SELECT * FROM "ProductCopy" WHERE "shopDomain" = $1', shop.domain));
export const truth = async (shop) => byId(await shop.products());

export async function syncNow({ shop, visitor }) {
  expect((await visitor.fetch(path(shop), { method: "POST" })).status).toBe(200);
}
