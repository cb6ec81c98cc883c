import { afterAll, expect, test } from "vitest";
import { startHarness } from "../harness.ts";
import { startMockShop } from "../server.ts";
import { UserError } from "./resource.ts";

// The examples of docs/mock-shop.md.
const mock = await startHarness({
  topics: ["draft_orders/create"],
  additions: {
    fields: {
      Shop: { checkoutApiSupported: true },
      ProductVariant: { unitPrice: (variant) => ({ amount: variant.price, currencyCode: "USD" }) },
    },
    mutations: {
      pageCreate({ page }, { store }) {
        const created = store.insert("Page", page);
        if (!page.title.trim()) throw new UserError(["page", "title"], "Title can't be blank", "BLANK");
        return { page: created };
      },
    },
    resources: {
      DraftOrder: {
        filters: { status: ["exact", "status"] },
        webhooks: { prefix: "draft_orders", payload: (draft) => ({ admin_graphql_api_id: draft.id }) },
      },
    },
    settings: { pagingLimit: 50 },
  },
});
afterAll(mock.close);

test("added fields and settings stand beside the mock's own", async () => {
  const { query } = await mock.installed();
  const { data } = await query(`{ shop { checkoutApiSupported currencyCode } productsCount { count }
    productVariants(first: 1) { nodes { price unitPrice { amount } } } }`);
  expect(data.shop).toEqual({ checkoutApiSupported: true, currencyCode: "USD" });
  const [{ price, unitPrice }] = data.productVariants.nodes;
  expect(Number(unitPrice.amount)).toBe(Number(price));
  expect(data.productsCount.count).toBe(51);
});

test("an added mutation has its real scope, and is undone by a user error", async () => {
  const { shop, query } = await mock.installed({ scope: "read_content" });
  const create = (title: string) =>
    query(`mutation { pageCreate(page: { title: "${title}" }) { page { title } userErrors { code } } }`);
  expect((await create("About")).errors[0].message).toContain("write_content");
  await shop.setScopes(["write_content"]);
  expect((await create(" ")).data.pageCreate).toEqual({ page: null, userErrors: [{ code: "BLANK" }] });
  await create("About");
  expect((await query("{ pages(first: 5) { nodes { title } } }")).data.pages.nodes).toEqual([{ title: "About" }]);
});

test("an added resource gets its root fields, search and webhooks", async () => {
  const { shop, query } = await mock.installed({ scope: "read_draft_orders" });
  const { id } = await shop.createRecord("DraftOrder", { name: "#D1", status: "OPEN" });
  await shop.createRecord("DraftOrder", { name: "#D2", status: "COMPLETED" });
  const { data } = await query(`{ draftOrder(id: "${id}") { name } draftOrdersCount { count }
    draftOrders(first: 5, query: "status:open") { nodes { id } } }`);
  expect(data).toEqual({
    draftOrder: { name: "#D1" },
    draftOrdersCount: { count: 2 },
    draftOrders: { nodes: [{ id }] },
  });
  expect(await shop.deliveries()).toHaveLength(2);
  await expect(shop.createRecord("GiftCard", {})).rejects.toThrow("tests/app/mock.ts");
});

test("a misspelt addition stops the mock from starting", async () => {
  const options = { apiKey: "key", apiSecret: "secret", appUrl: mock.appUrl };
  await expect(startMockShop({ ...options, additions: { fields: { Product: { titel: "" } } } })).rejects.toThrow(
    "Product.titel",
  );
});
