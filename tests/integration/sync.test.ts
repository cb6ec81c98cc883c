// Sync's runs, driven one by one from this process over a copy of variants. tests/samples has it end to end.
import { expect, test, vi } from "vitest";
import { adminFor } from "@/lib/shops/admin.ts";
import { advance } from "@/lib/sync/run.ts";
import { sync } from "@/lib/sync/sync.ts";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack({ SCOPES: "read_products,read_inventory" });
Object.assign(process.env, stack.settings);
vi.spyOn(console, "error").mockImplementation(() => {});
await stack.sql(`CREATE TABLE "Variant" (
  "shopDomain" text, id text, "syncedAt" timestamp(3) NOT NULL, PRIMARY KEY ("shopDomain", id),
  title text NOT NULL, stock bigint, tags text[], "productId" text, "itemId" text, note text NOT NULL DEFAULT '')`);

const fields = "... on ProductVariant { id title inventoryQuantity product { id tags } inventoryItem { id } }";
const page = (args) => ({
  kind: "query",
  source: `query($first: Int!, $after: String, $query: String) {
    productVariants(first: $first, after: $after, query: $query, ${args}) {
      nodes { ${fields} } pageInfo { hasNextPage endCursor } } }`,
});
const definition = {
  table: "Variant",
  page: page("sortKey: ID"),
  byId: { kind: "query", source: `query($ids: [ID!]!) { nodes(ids: $ids) { ${fields} } }` },
  pageSize: 2,
  row: ({ title, inventoryQuantity, product, inventoryItem }) =>
    title === "Hidden"
      ? null
      : {
          title,
          stock: BigInt(inventoryQuantity),
          tags: product.tags,
          productId: product.id,
          itemId: inventoryItem.id,
        },
};
const variants = sync(definition);

async function setUp(titles = ["A", "B", "C"]) {
  const shop = stack.shop();
  await shop.empty();
  const product = await shop.createProduct({ tags: ["a,b"], variants: titles.map((title) => ({ title })) });
  await stack.installed(shop);
  await shop.configure({ loseWebhooks: true, throttle: { restoreRate: 10_000 } });
  const admin = await adminFor(shop.domain);
  /** One run, which is out of time after its first call. */
  const step = (changes, client = admin) => advance({ ...definition, ...changes }, shop.domain, client, () => true);
  return {
    shop,
    product,
    admin,
    step,
    async finish(changes) {
      while ((await step(changes)) !== undefined);
    },
    column: async (name) =>
      (await stack.sql('SELECT * FROM "Variant" WHERE "shopDomain" = $1 ORDER BY id', shop.domain)).map((r) => r[name]),
  };
}

test("hints by another column find a changed stock and a deleted product's variants, and spare the app's columns", async () => {
  const { shop, product, finish, column } = await setUp();
  await finish();
  await stack.sql(`UPDATE "Variant" SET note = 'mine' WHERE "shopDomain" = $1`, shop.domain);
  await shop.setStock(product.variants[1].id, { available: 41 });
  await variants.refresh(shop.domain, { itemId: product.variants[1].inventoryItemId });
  await finish();
  expect([(await column("stock"))[1], await column("note")]).toEqual(["41", ["mine", "mine", "mine"]]);

  await shop.deleteProduct(product.id);
  await variants.refresh(shop.domain, { productId: product.id });
  await finish();
  expect(await column("id")).toEqual([]);
});

test("odd text and ids stop nothing, and a record whose row is null stays out", async () => {
  const { shop, product, finish, column } = await setUp(["'); --", "Hidden", "C"]);
  await shop.override(product.variants[2].id, { title: "a\u0000\ud800" });
  await variants.refresh(shop.domain, { id: ["nonsense", "gid://shopify/ProductVariant/-1", product.id] });
  await finish();
  expect(await column("title")).toEqual(["'); --", "a\ufffd"]);
});

test("a pass that is asked for during another follows it", async () => {
  const { shop, product, step, finish, column } = await setUp();
  await step();
  expect(await variants.status(shop.domain)).toMatchObject({ state: "running", count: 2, syncedAt: null });
  await shop.updateVariant({ id: product.variants[0].id, title: "New" });
  await variants.start(shop.domain);
  await finish();
  expect(await column("title")).toEqual(["New", "B", "C"]);
});

test("a record that a lagging list leaves out is not deleted", async () => {
  const { shop, finish, column } = await setUp();
  await finish();
  await variants.start(shop.domain);
  const data = { productVariants: { nodes: [], pageInfo: { hasNextPage: false, endCursor: null } } };
  await shop.failNext("graphql", { body: { data } });
  await finish();
  expect(await column("title")).toEqual(["A", "B", "C"]);
});

test("a null that comes with an error is no deletion", async () => {
  const { shop, product, step, finish, column } = await setUp();
  await finish();
  await variants.refresh(shop.domain, { id: product.variants[0].id });
  await shop.failNext("graphql", { body: { data: { nodes: [null] }, errors: [{ message: "No." }] } });
  await expect(step()).rejects.toThrow("No.");
  expect(await variants.status(shop.domain)).toMatchObject({ state: "failed", error: "No.", count: 3 });
  await finish();
  expect([(await variants.status(shop.domain)).state, await column("title")]).toEqual(["done", ["A", "B", "C"]]);
});

test("a run that was given up for dead cannot bring back what its successor deleted", async () => {
  const { shop, product, admin, step, finish, column } = await setUp();
  await finish();
  const [{ id }] = product.variants;
  await variants.refresh(shop.domain, { id });
  const stalled = {
    async query(...args) {
      const reply = await admin.query(...args);
      await shop.deleteVariant(id);
      await finish();
      return reply;
    },
  };
  await expect(step({}, stalled)).rejects.toThrow("later run");
  expect([await column("title"), (await variants.status(shop.domain)).state]).toEqual([["B", "C"], "done"]);
});

test("it spends half of the restore rate, and waits for a bucket that is under half full", async () => {
  const { shop, step } = await setUp(["A", "B", "C", "D", "E"]);
  await shop.configure({ throttle: { maximumAvailable: 1000, restoreRate: 0.05 } });
  const before = (await shop.inspect()).pointsSpent;
  const pauseMs = await step();
  expect(((await shop.inspect()).pointsSpent - before) / (pauseMs / 1000) / 0.05).toBeCloseTo(0.5, 1);

  // A hint brings the next run forward, but not the next call.
  const spent = (await shop.inspect()).pointsSpent;
  expect([(await step()) > 1000, (await shop.inspect()).pointsSpent]).toEqual([true, spent]);

  await stack.sql('UPDATE "Sync" SET "restUntil" = NULL');
  await shop.configure({ throttle: { currentlyAvailable: 200, restoreRate: 1 } });
  expect(await step()).toBeGreaterThan(270_000);
});

test("a list in another order is refused by name", async () => {
  const { step } = await setUp();
  await expect(step({ page: page("reverse: true") })).rejects.toThrow("sortKey: ID");
});
