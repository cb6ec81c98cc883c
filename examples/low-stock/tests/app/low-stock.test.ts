import { expect, test } from "vitest";
import { submit } from "../support/actions.ts";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack();

async function shopWithMugs(inventoryQuantity: number) {
  const shop = stack.shop();
  await shop.empty();
  const mug = await shop.createProduct({ title: "Mug", variants: [{ title: "Blue", inventoryQuantity }] });
  const { visitor } = await stack.installed(shop);
  const low = async () => {
    await stack.jobsDone(shop);
    return (await visitor.json(`/api/shops/${shop.domain}/low-stock`)).body.variants;
  };
  return { shop, visitor, mug, low };
}

test("a variant becomes low as it sells", async () => {
  const { shop, mug, low } = await shopWithMugs(6);
  expect(await low()).toEqual([]);
  await shop.placeOrder({ lineItems: [{ variantId: mug.variants[0].id, quantity: 2 }] });
  expect(await low()).toEqual([{ name: "Mug - Blue", stock: 4 }]);
});

test("new products are watched, and deleted ones are forgotten", async () => {
  const { shop, mug, low } = await shopWithMugs(1);
  await shop.createProduct({ title: "Cap", variants: [{ title: "Red", inventoryQuantity: 0 }] });
  await shop.deleteProduct(mug.id);
  expect(await low()).toEqual([{ name: "Cap - Red", stock: 0 }]);
});

test("only the owner may change the threshold", async () => {
  const { shop, visitor, low } = await shopWithMugs(8);
  const fields = { shop: shop.domain, units: "10" };
  const editor = await stack.signedIn(shop, "Product Editor");
  expect(await submit(editor, "setThresholdAction", fields)).toMatchObject({ error: { code: "not_permitted" } });
  expect(await low()).toEqual([]);
  expect(await submit(visitor, "setThresholdAction", fields)).toEqual({ message: "Threshold saved." });
  expect(await low()).toHaveLength(1);
});

test("the daily job tags what is low, on the paid plan only", async () => {
  const { shop, mug } = await shopWithMugs(1);
  const cap = await shop.createProduct({ title: "Cap", variants: [{ inventoryQuantity: 50 }] });
  const tags = async () => [(await shop.product(mug.id)).tags, (await shop.product(cap.id)).tags];
  await stack.runJob(shop, "tag-daily");
  expect(await tags()).toEqual([[], []]);

  await shop.subscribe("pro");
  await stack.runJob(shop, "tag-daily");
  expect(await tags()).toEqual([["low-stock"], []]);
});
