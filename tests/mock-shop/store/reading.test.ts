import * as fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { startHarness, WHOLE_STORE } from "../harness.ts";

const mock = await startHarness();
afterAll(mock.close);

const idsOf = (records) => records.map(({ id }) => id);
const serial = (id: string) => id.split("/").pop();
const PAGE = `query ($first: Int, $last: Int, $after: String, $before: String, $query: String, $sortKey: ProductSortKeys, $reverse: Boolean) {
  products(first: $first, last: $last, after: $after, before: $before, query: $query, sortKey: $sortKey, reverse: $reverse) {
    nodes { id title } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  }
}`;
const sample = await mock.installed(WHOLE_STORE);

describe("relations", () => {
  test("a variant, its product, its item and its level all lead back to each other", async () => {
    const { data } = await sample.query(`{
      productVariantsCount { count }
      productVariants(first: 250) { nodes { id inventoryQuantity product { variants(first: 5) { nodes { id } } }
        inventoryItem { id variant { id } inventoryLevels(first: 5) { nodes { item { id } quantities(names: "available") { quantity } } } } } }
      location { inventoryLevels(first: 250) { nodes { id } } }
    }`);
    const { nodes } = data.productVariants;
    expect(nodes).toHaveLength(data.productVariantsCount.count);
    expect(data.location.inventoryLevels.nodes).toHaveLength(nodes.length);
    for (const { id, product, inventoryItem: item, inventoryQuantity: quantity } of nodes) {
      expect(idsOf(product.variants.nodes)).toContain(id);
      expect(item.variant.id).toBe(id);
      expect(item.inventoryLevels.nodes).toEqual([{ item: { id: item.id }, quantities: [{ quantity }] }]);
    }
  });

  test("so do customers and orders, and collections and products", async () => {
    const { data } = await sample.query(`{
      customers(first: 20) { nodes { id orders(first: 40) { nodes { customer { id } } } } }
      collections(first: 5) { nodes { id productsCount { count } products(first: 20) { nodes { collections(first: 5) { nodes { id } } } } } }
    }`);
    const pairs = data.customers.nodes.flatMap(({ id, orders }) =>
      orders.nodes.map(({ customer }) => customer.id === id),
    );
    expect(pairs).toEqual(Array(36).fill(true));
    for (const { id, products, productsCount } of data.collections.nodes) {
      expect(products.nodes).toEqual(Array(productsCount.count).fill({ collections: { nodes: [{ id }] } }));
    }
  });

  test("an order outlives the product that was bought", async () => {
    const { shop } = await mock.installed();
    const { id, variants } = await shop.createProduct({ title: "Short run", variants: [{ inventoryQuantity: 1 }] });
    const order = await shop.placeOrder({ lineItems: [{ variantId: variants[0].id }] });
    await shop.deleteProduct(id);
    const data = await shop.graphql(`{
      order(id: "${order.id}") { lineItems(first: 1) { nodes { title product { id } variant { id } } } }
      nodes(ids: ["${id}", "${variants[0].id}", "${variants[0].inventoryItemId}"]) { id }
    }`);
    expect(data.order.lineItems.nodes).toEqual([{ title: "Short run", product: null, variant: null }]);
    expect(data.nodes).toEqual([null, null, null]);
  });

  test("one shop's id finds nothing in another", async () => {
    const [{ id }] = await (await mock.installed()).shop.products();
    expect((await sample.query(`{ node(id: "${id}") { id } }`)).data.node).toBeNull();
  });
});

describe("scopes", () => {
  test.each([
    [
      "{ productVariants(first: 1) { nodes { inventoryItem { inventoryLevels(first: 1) { nodes { id } } } } } }",
      "read_inventory",
    ],
    ["{ locations(first: 1) { nodes { name } } }", "read_locations"],
    ["{ orders(first: 1) { nodes { customer { id } } } }", "read_customers"],
    ["{ customersCount { count } }", "read_customers"],
  ])("%s needs %s", async (document, scope) => {
    const { shop, query } = await mock.installed();
    expect((await query(document)).errors[0].message).toContain(scope);
    await shop.setScopes(["read_products", "read_orders", scope]);
    expect((await query(document)).errors).toBeUndefined();
  });

  test("an id or a reference is no way round one", async () => {
    const { shop, query } = await mock.installed();
    const [[product], [customer]] = [await shop.products(), await shop.customers()];
    const secret = await shop.setMetafield({ ownerId: customer.id, key: "note", value: "Private" });
    await shop.setMetafield({ ownerId: product.id, key: "fan", type: "customer_reference", value: customer.id });
    const { data, errors } = await query(`{
      nodes(ids: ["${product.id}", "${customer.id}", "${secret.id}"]) { id }
      product(id: "${product.id}") { metafield(key: "fan") { reference { __typename } } }
    }`);
    expect(data).toEqual({ nodes: [{ id: product.id }, null, null], product: { metafield: { reference: null } } });
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(Array(3).fill("ACCESS_DENIED"));
  });

  test("a staff member's token has only their scopes, and is refused in either way", async () => {
    const { shop } = await mock.installed();
    await shop.actAs("Product Editor");
    const granted = await fetch(mock.authorizeUrl(shop, { "grant_options[]": "per-user" }), { redirect: "manual" });
    const code = new URL(granted.headers.get("location")).searchParams.get("code");
    const { access_token } = await mock.token(shop, { code });
    const query = (document: string) => mock.graphql(shop, access_token, document);
    const orders = "{ ordersCount { count } }";
    expect((await query("{ productsCount { count } }")).errors).toBeUndefined();
    expect((await query(orders)).errors[0].extensions.code).toBe("ACCESS_DENIED");
    await shop.configure({ staffDenial: "http_403" });
    expect((await query(orders)).status).toBe(403);
    expect((await query("{ customersCount { count } }")).status).toBe(200);
  });
});

describe("search", async () => {
  const { shop, query } = await mock.installed();
  await shop.empty();
  const board = await shop.createProduct({
    title: "Black Snowboard",
    tags: ["winter sale"],
    createdAt: "2026-03-01T03:00:00Z",
    updatedAt: "2026-06-01T12:00:00Z",
    variants: [
      { sku: "AB-1", price: 300 },
      { title: "302 cm", sku: "AB-12" },
    ],
  });
  await shop.createProduct({
    title: "Maker's (Red) Wax: 2*3",
    status: "DRAFT",
    createdAt: "2026-03-01T06:00:00Z",
    updatedAt: "2026-06-01T12:00:01Z",
  });

  test.each([
    ["snowb", ""],
    ["snowb*", "Black"],
    ["*nowb*", "Black"],
    ['"snowb"', ""],
    ["black 302", "Black"],
    ['"snowboard black"', ""],
    ["sku:AB-1", "Black"],
    ["sku:AB", ""],
    ["sku:ab*", "Black"],
    ["sku:*", "Black"],
    ["-sku:*", "Maker's"],
    ["tag:'winter sale'", "Black"],
    ["tag_not:'winter sale'", "Maker's"],
    ["status:active,draft", "Black Maker's"],
    ["price:>=300", "Black"],
    ["maker's", "Maker's"],
    [String.raw`\(red\) wax\:* 2\*3`, "Maker's"],
    ["black OR wax status:draft", "Maker's"],
    ["black OR (wax status:draft)", "Black Maker's"],
    ["NOT (black OR red)", ""],
    ["title:(black OR wax) AND -red", "Black"],
    ["((black OR", "Black"],
    [`id:>${serial(board.id)}`, "Maker's"],
    [`id:<=${serial(board.id)}`, "Black"],
    ["updated_at:>'2026-06-01T12:00:00Z'", "Maker's"],
    ["updated_at:>='2026-06-01T08:00:00-04:00' updated_at:<'2026-06-01T12:00:00.500Z'", "Black"],
    ["created_at:2026-02-28", "Black"],
    ["created_at:>2026-02 created_at:<now", "Maker's"],
  ])("%s finds [%s]", async (search, expected) => {
    const { data } = await query(PAGE, { first: 5, query: search });
    expect(data.products.nodes.map(({ title }) => title.split(" ")[0]).join(" ")).toBe(expected);
  });

  test("a field that Shopify lacks is ignored with a warning, and one that the mock lacks is refused", async () => {
    const ignored = await query(PAGE, { first: 5, query: "colour:red" });
    expect(ignored.data.products.nodes).toHaveLength(2);
    expect(ignored.extensions.search[0].warnings[0].field).toBe("colour");
    expect((await query(PAGE, { first: 5, query: "bundles:true" })).errors[0].message).toMatch(/not model.*"bundles"/);
    expect((await query(PAGE, { first: 5, query: "updated_at:>soon" })).errors[0].message).toContain('"soon"');
  });
});

describe("paging", () => {
  test("any order, window and direction yields each match once", async () => {
    const all = await sample.shop.products();
    const columns = { ID: "id", CREATED_AT: "createdAt", UPDATED_AT: "updatedAt", VENDOR: "vendor" };
    const property = fc.asyncProperty(
      fc.record({
        sortKey: fc.constantFrom(...Object.keys(columns)),
        reverse: fc.boolean(),
        backwards: fc.boolean(),
        size: fc.integer({ min: 7, max: 30 }),
        above: fc.constantFrom(...all.slice(0, 30)),
        until: fc.constantFrom(...all.slice(0, 40)),
      }),
      async ({ sortKey, reverse, backwards, size, above, until }) => {
        const query = `id:>${serial(above.id)} updated_at:<='${until.updatedAt}' -status:draft`;
        const expected = all
          .filter(({ id, updatedAt, status }) => id > above.id && updatedAt <= until.updatedAt && status !== "DRAFT")
          .sort((a, b) => a[columns[sortKey]].localeCompare(b[columns[sortKey]], "en"));
        const seen = [];
        for (let cursor: string | undefined, more = true; more; ) {
          const page = backwards ? { last: size, before: cursor } : { first: size, after: cursor };
          const { nodes, pageInfo } = (await sample.query(PAGE, { ...page, query, sortKey, reverse })).data.products;
          seen[backwards ? "unshift" : "push"](...nodes);
          [cursor, more] = backwards
            ? [pageInfo.startCursor, pageInfo.hasPreviousPage]
            : [pageInfo.endCursor, pageInfo.hasNextPage];
        }
        expect(idsOf(seen)).toEqual(idsOf(reverse ? expected.reverse() : expected));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("a cursor outlives its record, and fits only its own order", async () => {
    const { shop, query } = await mock.installed();
    const ids = idsOf(await shop.products());
    const after = (await query(PAGE, { first: 2 })).data.products.pageInfo.endCursor;
    await shop.deleteProduct(ids[1]);
    expect(idsOf((await query(PAGE, { first: 2, after })).data.products.nodes)).toEqual(ids.slice(2, 4));
    expect((await query(PAGE, { first: 2, after, sortKey: "TITLE" })).errors[0].message).toContain("Invalid cursor");
  });

  test("pagingLimit stops a long chain and caps counts, and a new window goes on", async () => {
    const { shop, query } = await mock.installed();
    await shop.configure({ pagingLimit: 40 });
    const { nodes, pageInfo } = (await query(PAGE, { first: 40 })).data.products;
    expect((await query(PAGE, { first: 1, after: pageInfo.endCursor })).errors[0].message).toContain("40 items");
    expect((await query(PAGE, { first: 40, query: `id:>${serial(nodes[39].id)}` })).data.products.nodes).toHaveLength(
      20,
    );
    expect((await query("{ productsCount { count precision } }")).data.productsCount).toEqual({
      count: 41,
      precision: "AT_LEAST",
    });
  });

  test("a generated catalogue is counted to 10,000 unless the limit is lifted", async () => {
    const { shop, query } = await mock.installed();
    await shop.empty();
    const ids = await shop.generateProducts(10_001);
    const { data } = await query(`{ capped: productsCount { count precision } all: productsCount(limit: null) { count }
      products(first: 250, query: "id:>${serial(ids[9999])}") { nodes { id } } }`);
    expect(data).toEqual({
      capped: { count: 10_000, precision: "AT_LEAST" },
      all: { count: 10_001 },
      products: { nodes: [{ id: ids[10_000] }] },
    });
    expect(await shop.deliveries()).toEqual([]);
    await shop.dispose();
  });
});

describe("cost", () => {
  const EXPENSIVE = `query ($id: ID!) { product(id: $id) { variants(first: 250) { nodes { inventoryItem { id tracked } } } } }`;
  const missing = { id: "gid://shopify/Product/1" };

  test("is reserved by what was asked for, and charged by what came back", async () => {
    const { shop, query } = await mock.installed();
    await shop.configure({ throttle: { maximumAvailable: 25, restoreRate: 0 } });
    // A developer published these two figures from a live shop, for the same request.
    const cost = { requestedQueryCost: 25, actualQueryCost: 1, throttleStatus: { currentlyAvailable: 24 } };
    expect((await query(EXPENSIVE, missing)).extensions.cost).toMatchObject(cost);
    expect((await query(EXPENSIVE, missing)).errors[0].extensions.code).toBe("THROTTLED");
    expect((await shop.inspect()).pointsSpent).toBe(1);
  });

  test("stays reserved while the request is under way", async () => {
    const { shop, query } = await mock.installed();
    await shop.configure({ throttle: { maximumAvailable: 30, restoreRate: 0 }, apiDelayMs: 600_000 });
    query(EXPENSIVE, missing).catch(() => {});
    await expect.poll(async () => (await shop.inspect()).pointsSpent).toBe(1);
    await shop.configure({ apiDelayMs: 0 });
    expect((await query(EXPENSIVE, missing)).errors[0].extensions.code).toBe("THROTTLED");
  });
});

test("override gives a record any value that the schema allows", async () => {
  const { shop, query } = await mock.installed();
  const [{ id }] = await shop.products();
  await shop.override(id, { title: "", featuredMedia: { __typename: "Video", preview: null } });
  const { data } = await query(`{ product(id: "${id}") { title featuredMedia { preview { status } } } }`);
  expect(data.product).toEqual({ title: "", featuredMedia: { preview: null } });
  await expect(shop.override(id, { title: null })).rejects.toThrow("never null");
  await expect(shop.override(id, { titel: "x" })).rejects.toThrow("Product.titel");
});
