import { expect, test } from "vitest";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack();
const { shop, visitor } = await stack.installed();
const get = (path) => visitor.json(`/api/shops/${shop.domain}/${path}`);

test.each([
  ["products", 60],
  ["orders", 40],
])("paging through %s meets each of the %i once, and pages back", async (kind, total) => {
  const pages = [(await get(kind)).body];
  while (pages.at(-1).pageInfo.hasNextPage) {
    pages.push((await get(`${kind}?after=${encodeURIComponent(pages.at(-1).pageInfo.endCursor)}`)).body);
  }
  expect(pages[0][kind]).toHaveLength(25);
  expect(new Set(pages.flatMap((page) => page[kind].map(({ id }) => id))).size).toBe(total);
  expect((await get(`${kind}?before=${encodeURIComponent(pages[1].pageInfo.startCursor)}`)).body[kind]).toEqual(
    pages[0][kind],
  );
});

test.each(["first=0", "first=251", "first=1.5", "first=many", `q=${"x".repeat(201)}`])(
  "%.12s is refused by name",
  async (query) => {
    const { status, body } = await get(`products?${query}`);
    expect([status, body.error.code, body.error.message.split(":")[0]]).toEqual([
      400,
      "invalid_request",
      query.split("=")[0],
    ]);
  },
);

test("the largest page works, and a bad cursor is the caller's fault", async () => {
  expect((await get("products?first=250")).body.products).toHaveLength(60);
  expect((await get("orders?first=250")).body.orders).toHaveLength(40);
  expect((await get("products?after=nonsense")).status).toBe(400);
});

test("a search matches the starts of words in any order, and a SKU", async () => {
  const { shop, visitor } = await stack.installed();
  await shop.empty();
  const board = await shop.createProduct({
    title: "Snowboard 302, black",
    variants: [{ sku: "AB-1", inventoryQuantity: 1 }],
  });
  await shop.createProduct({ title: "Black T-shirt or Café", variants: [{ sku: "AB-10" }] });
  await shop.placeOrder({ lineItems: [{ variantId: board.variants[0].id, quantity: 1 }] });
  const search = async (kind, q) =>
    (await visitor.json(`/api/shops/${shop.domain}/${kind}?q=${encodeURIComponent(q)}`)).body[kind];

  for (const q of ["snowb", "black 302", "BLA  snow", "sku:AB-1", "SKU: ab-1", "AB-1 snow", "(snowboard)", "302 &"]) {
    expect(await search("products", q), q).toMatchObject([{ id: board.id }]);
  }
  for (const q of ["t-shi", "black OR", "café", "AB-10"]) {
    expect(await search("products", q), q).toMatchObject([{ title: "Black T-shirt or Café" }]);
  }
  for (const q of ["board", "snowb shirt", "snowb OR shirt", "NOT shirt", "*", "\\", '"', "sku:AB"]) {
    expect(await search("products", q), q).toEqual([]);
  }
  expect(await search("orders", "sku:AB-1")).toHaveLength(1);
});

test("a search is text, not Shopify's search syntax", async () => {
  const title = 'The "oddest" \\ status:draft -zebra';
  await shop.updateProduct({ title });
  for (const q of ["status:draft", '"oddest" \\', "-zebra"]) {
    expect((await get(`products?q=${encodeURIComponent(q)}`)).body.products).toMatchObject([{ title }]);
  }
  expect((await get(`products?q=${encodeURIComponent('x" OR "Mug')}`)).body.products).toEqual([]);
});

test("withheld customer data never looks like an empty list, and products still work", async () => {
  const { shop, visitor } = await stack.installed();
  const get = (path) => visitor.json(`/api/shops/${shop.domain}/${path}`);
  await shop.configure({ protectedData: "denied" });
  expect(await get("orders")).toMatchObject({ status: 403, body: { error: { code: "protected_data" } } });
  expect((await get("products")).status).toBe(200);

  await shop.configure({ protectedData: "partial" });
  const { orders, warnings } = (await get("orders")).body;
  expect([orders.length, orders[0].paymentStatus, warnings.length > 0]).toEqual([25, null, true]);

  const errors = [
    { message: "This app is not approved to access the Order object", extensions: { code: "ACCESS_DENIED" } },
  ];
  await shop.failNext("graphql", {
    body: JSON.stringify({ data: { orders: { nodes: [null], pageInfo: {} } }, errors }),
  });
  expect((await get("orders")).status).toBe(403);
});

test("the storefront and extension samples answer for an installed shop only", async () => {
  const ask = async (shop) => [
    await stack.visitor().json(await shop.proxyUrl()),
    await stack
      .visitor()
      .json("/api/extension", { headers: { authorization: `Bearer ${await shop.extensionToken()}` } }),
  ];
  for (const answer of await ask(shop)) expect(answer).toMatchObject({ status: 200, body: { shop: shop.domain } });
  for (const answer of await ask(stack.shop())) expect(answer.status).toBe(403);
});

test.each(["", "/", "/reviews", "/reviews/1/"])("the app proxy answers at %j, by any method", async (path) => {
  const url = (await shop.proxyUrl({ path: "of the storefront" })).replace("/?", `${path}?`);
  for (const method of ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"]) {
    const { status, headers } = await stack.visitor().fetch(url, { method });
    expect([method, status]).toEqual([method, 200]);
    expect(headers.get("content-security-policy")).not.toContain("default-src");
    expect((await stack.visitor().fetch(`${url}&forged=1`, { method })).status).toBe(401);
  }
});
