// What Shopify's tutorials and public apps ask for, in meaning. Each must run with no addition to the mock.
import { afterAll, expect, test } from "vitest";
import { startHarness, WHOLE_STORE } from "../harness.ts";

const mock = await startHarness();
afterAll(mock.close);

const { shop, query } = await mock.installed(WHOLE_STORE);
const mug = await shop.createProduct({
  title: "Field Mug",
  variants: [{ sku: "FM-1", price: 12, inventoryQuantity: 4 }],
});
const [variant] = mug.variants;

async function run(document: string, variables = {}) {
  const { data, errors } = await query(document, variables);
  expect(errors).toBeUndefined();
  return data;
}

test("the template creates a product and prices its variant", async () => {
  const { productCreate } = await run(`mutation { productCreate(product: { title: "Red Snowboard" }) {
    product { id title handle status variants(first: 10) { edges { node { id price barcode createdAt } } } } } }`);
  const { id, handle, variants } = productCreate.product;
  const { productVariantsBulkUpdate } = await run(
    `mutation ($id: ID!, $variants: [ProductVariantsBulkInput!]!) {
      productVariantsBulkUpdate(productId: $id, variants: $variants) { productVariants { id price barcode createdAt } } }`,
    { id, variants: [{ id: variants.edges[0].node.id, price: "100.00" }] },
  );
  expect([handle, productVariantsBulkUpdate.productVariants[0].price]).toEqual(["red-snowboard", "100.00"]);
});

test("the QR code tutorial shows a product's first image", async () => {
  const [first] = await shop.products();
  const { product } = await run(
    "query ($id: ID!) { product(id: $id) { title media(first: 1) { nodes { preview { image { altText url } } } } } }",
    { id: first.id },
  );
  expect(product.media.nodes[0].preview.image.altText).toBe(first.title);
});

test("a dashboard counts products and customers", async () => {
  const data = await run('{ productsCount(query: "id:>=1000") { count } customersCount { count } }');
  expect(data.productsCount.count).toBe((await shop.products()).length);
  expect(data.customersCount.count).toBe(12);
});

test("an out-of-stock app pages through products", async () => {
  const { products } = await run(`{ products(query: "inventory_total:<=0 status:active", first: 20) {
    edges { cursor node { id title totalInventory featuredImage { url altText }
      priceRangeV2 { minVariantPrice { amount currencyCode } } } }
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`);
  expect(new Set(products.edges.map(({ node }) => node.totalInventory))).toEqual(new Set([0]));
});

test("a warehouse app reads stock by location", async () => {
  const { inventoryItems } = await run(`{ inventoryItems(first: 50, reverse: true, query: "sku:FM-1") { edges { node {
    id sku tracked
    variant { id title image { url altText } product { id title featuredMedia { preview { image { url } } } } }
    inventoryLevels(first: 10) { edges { node { id location { id name }
      quantities(names: ["available", "committed", "incoming", "on_hand", "reserved"]) { name quantity } } } }
  } } pageInfo { hasNextPage endCursor } } }`);
  const { node } = inventoryItems.edges[0];
  expect(node.variant.product.id).toBe(mug.id);
  expect(node.inventoryLevels.edges[0].node.quantities.map(({ quantity }) => quantity)).toEqual([4, 0, 0, 4, 0]);
});

test("an onboarding step reads the shop's details", async () => {
  const data = await run(`{ shop { name email myshopifyDomain primaryDomain { url host }
    billingAddress { id address1 city company country formattedArea latitude longitude phone zip } } }`);
  expect(data.shop.primaryDomain.host).toBe(shop.domain);
});

test("a tracking app reads fulfilled orders' fulfilments", async () => {
  const { orders } = await run(`{ orders(first: 50, sortKey: ID, query: "fulfillment_status:fulfilled") { edges { node {
    id name fulfillments { id status trackingInfo { number url company } createdAt updatedAt } } } } }`);
  expect(new Set(orders.edges.map(({ node }) => node.fulfillments[0].status))).toEqual(new Set(["SUCCESS"]));
});

test("an importer finds a variant by its product's handle, and sets a metafield", async () => {
  const { productByHandle } = await run(`{ productByHandle(handle: "field-mug") {
    id variants(first: 10) { edges { node { id sku inventoryItem { id } } } } } }`);
  const ownerId = productByHandle.variants.edges[0].node.id;
  await run("mutation ($m: [MetafieldsSetInput!]!) { metafieldsSet(metafields: $m) { metafields { id value } } }", {
    m: [{ ownerId, namespace: "custom", key: "arrives", type: "date", value: "2027-01-15" }],
  });
  expect(await shop.metafields(variant.id)).toMatchObject([{ key: "arrives", value: "2027-01-15" }]);
});

test("an importer changes a status through the older input", async () => {
  const { id } = await shop.createProduct();
  const { productUpdate } = await run(
    "mutation ($input: ProductInput!) { productUpdate(input: $input) { product { id status } userErrors { field message } } }",
    { input: { id, status: "DRAFT" } },
  );
  expect(productUpdate).toEqual({ product: { id, status: "DRAFT" }, userErrors: [] });
});

test("a packing station opens an order", async () => {
  const { id } = await shop.placeOrder({
    email: "shopper@example.com",
    lineItems: [{ variantId: variant.id, quantity: 2 }],
  });
  const { node } = await run(
    `query ($id: ID!) { node(id: $id) { id __typename ... on Order {
      name createdAt updatedAt cancelledAt note discountCodes displayFulfillmentStatus
      totalPriceSet { shopMoney { amount } } risk { assessments { riskLevel } } app { name } shippingLine { title }
      localizedFields(first: 5) { nodes { key purpose value } }
      customer { firstName lastName numberOfOrders email tags }
      shippingAddress { address1 address2 city country countryCodeV2 firstName lastName phone company provinceCode province zip }
      lineItems(first: 25) { nodes {
        id title variantTitle quantity name vendor unfulfilledQuantity nonFulfillableQuantity requiresShipping
        image { url(transform: { maxHeight: 100, maxWidth: 100 }) } originalTotalSet { shopMoney { amount } }
        variant { id inventoryItem { measurement { weight { unit value } } } } product { id tracksInventory productType }
      } } } } }`,
    { id },
  );
  expect(node.totalPriceSet.shopMoney.amount).toBe("24.0");
  expect(node.lineItems.nodes).toMatchObject([{ unfulfilledQuantity: 2, product: { id: mug.id } }]);
});

test("a bookkeeping export reads a month of orders", async () => {
  const { orders } = await run(`{ orders(first: 250, query: "created_at:>=2026-11-01 created_at:<=2026-11-30") {
    pageInfo { hasNextPage endCursor } edges { node {
      id name createdAt displayFinancialStatus displayFulfillmentStatus tags cancelledAt refundable
      totalPriceSet { shopMoney { amount currencyCode } } currentTotalPriceSet { shopMoney { amount } }
      customer { email displayName } channelInformation { channelDefinition { channelName handle } app { title } }
  } } } }`);
  expect(orders.edges.length).toBeGreaterThan(10);
  expect(orders.edges.every(({ node }) => node.createdAt < "2026-12-01T05:00:00Z")).toBe(true);
});

test("an analytics app reads an order's totals", async () => {
  const { orders } = await run(`{ orders(first: 1, reverse: true) { edges { node {
    id name email createdAt updatedAt cancelledAt cancelReason closed confirmed test processedAt tags currencyCode
    totalPrice totalDiscounts totalTax subtotalPrice totalShippingPrice } } } }`);
  expect(orders.edges[0].node.subtotalPrice).toBe(orders.edges[0].node.totalPrice);
});
