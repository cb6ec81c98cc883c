import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { type MockShop, mockShop } from "../client.ts";
import { type Harness, startHarness } from "../harness.ts";

const DOMAIN = "maple-and-moss.myshopify.com";
const folder = mkdtempSync(join(tmpdir(), "mock-state-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** One life of a mock with this state file. */
async function during<Result>(file: string, work: (shop: MockShop, mock: Harness) => Promise<Result>) {
  const mock = await startHarness({ stateFile: join(folder, file) });
  try {
    return await work(mockShop(mock.url, DOMAIN), mock);
  } finally {
    await mock.close();
  }
}
const world = (shop: MockShop) => Promise.all([shop.products(), shop.orders(), shop.customers(), shop.metafields()]);

test("what the home page changed survives a restart, and a crash in the middle of a save", async () => {
  const before = await during("home.json", async (shop, mock) => {
    await shop.install();
    const [first, second] = await shop.products();
    const press = (fields: object) => mock.post("/", { shop: DOMAIN, variantId: first.variants[0].id, ...fields });
    const page = await (
      await press({ action: "Save product", title: "<b>Renamed</b>", price: "3.5", stock: "9" })
    ).text();
    expect(page).toContain("The app answered products/update with 200.");
    expect(page).toMatch(/&#60;b&#62;Renamed.*\(9 in stock\)/);
    await press({ action: "Place order", quantity: "2", email: "" });
    await press({ action: "Add product", title: "Added" });
    await shop.deleteProduct(second.id);
    await shop.setMetafield({ key: "threshold", value: "5" });
    expect(await shop.variant(first.variants[0].id)).toMatchObject({ price: 3.5, inventoryQuantity: 7 });
    return world(shop);
  });
  appendFileSync(join(folder, "home.json.records", `${DOMAIN}.jsonl`), '\n[["gid://shopify/Prod');

  const added = await during("home.json", async (shop) => {
    expect(await world(shop)).toEqual(before);
    return shop.createProduct();
  });
  await during("home.json", async (shop) => expect(await shop.products()).toEqual([...before[0], added]));
});

test("an emptied shop stays empty, until it is disposed of or the state file is deleted", async () => {
  const count = () => during("empty.json", async (shop) => (await shop.products()).length);
  await during("empty.json", (shop) => shop.empty());
  expect(await count()).toBe(0);
  await during("empty.json", (shop) => shop.dispose());
  expect(await count()).toBe(60);
  await during("empty.json", (shop) => shop.empty());
  rmSync(join(folder, "empty.json"));
  expect(await count()).toBe(60);
});

// As that version wrote it.
const OLD = {
  id: 63019846994,
  domain: "maple-and-moss.myshopify.com",
  handle: "maple-and-moss",
  settings: {
    name: "Maple And Moss",
    withheldScopes: [],
    accessTokenSeconds: 3600,
    refreshTokenSeconds: 7776000,
    idTokenSeconds: 60,
    tokenDelayMs: 0,
    apiDelayMs: 0,
    state: "open",
    protectedData: "approved",
    holdWebhooks: false,
    clockSkewSeconds: 0,
  },
  installed: true,
  scopes: ["write_products"],
  codes: [],
  accessTokens: [{ value: "shpat_old", secretId: 4263226919, expiresAt: null, legacy: true }],
  refreshTokens: [],
  everIssued: ["shpat_old"],
  productEdits: { "gid://shopify/Product/63019846994001": { title: "Edited", updatedAt: "2026-12-20T10:00:00.123Z" } },
  metafields: [
    {
      id: "gid://shopify/Metafield/3927785430",
      ownerId: "gid://shopify/Product/63019846994001",
      namespace: "app--1000001",
      key: "note",
      value: "Kept",
      type: "single_line_text_field",
    },
  ],
};

test("a state file of version 1.0 keeps its install, edit and metafield", async () => {
  writeFileSync(join(folder, "old.json"), JSON.stringify([OLD]));
  for (const _start of ["upgrade", "restart"]) {
    const { data } = await during("old.json", (shop, mock) =>
      mock.graphql(
        shop,
        "shpat_old",
        '{ products(first: 1) { nodes { title updatedAt metafield(key: "note") { id value } } } }',
      ),
    );
    const metafield = { id: OLD.metafields[0].id, value: "Kept" };
    expect(data.products.nodes).toEqual([{ title: "Edited", updatedAt: "2026-12-20T10:00:00Z", metafield }]);
  }
});
