import { expect, test } from "vitest";
import { useStack } from "../support/use-stack.ts";
import { copyIn, path, status, syncNow, truth } from "./product-copy.ts";

const stack = await useStack();
const copy = copyIn(stack);

test("an install imports the products, webhooks keep them current, and shop/redact erases them", async () => {
  const [installed, other] = [await stack.installed(), await stack.installed()];
  const { shop } = installed;
  await stack.jobsDone(shop);
  const products = await shop.products();
  expect(await status(installed)).toEqual({ state: "done", products: products.length, syncedAt: expect.any(String) });
  expect((await other.visitor.fetch(path(shop), { method: "POST" })).status).toBe(403);

  await shop.createProduct({ title: "New" });
  await shop.updateProduct({ id: products[0].id, title: "Edited" });
  await shop.deleteProduct(products[1].id);
  await stack.jobsDone(shop);
  expect(await copy(shop)).toEqual(await truth(shop));
  expect(await copy(other.shop)).toEqual(await truth(other.shop));

  await shop.uninstall();
  await shop.sendWebhook("shop/redact");
  expect(await copy(shop)).toEqual({});
});

test("a frozen shop keeps its copy and says why it stopped, and Sync now mends it", async () => {
  const installed = await stack.installed();
  const { shop } = installed;
  await shop.configure({ state: "frozen" });
  await syncNow(installed);
  await stack.jobsDone(shop);
  expect(await status(installed)).toMatchObject({ state: "failed", error: expect.stringContaining("frozen") });
  expect(await copy(shop)).toEqual(await truth(shop));

  await shop.configure({ state: "open" });
  await syncNow(installed);
  await stack.jobsDone(shop);
  expect((await status(installed)).state).toBe("done");
});
