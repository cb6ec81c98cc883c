import { expect, onTestFinished, test } from "vitest";
import { startStack } from "../support/stack.ts";

test.each([
  ["", []],
  ["read_products, write_products,read_orders", ["read_orders", "write_products"]],
])("an app that asks for %j installs with nothing missing", async (SCOPES, granted) => {
  const stack = await startStack({ SCOPES, OPTIONAL_SCOPES: "" });
  onTestFinished(stack.close);
  const { shop, visitor } = await stack.installed();
  const { scopes } = (await visitor.json(`/api/shops/${shop.domain}`)).body;
  expect(scopes).toEqual({ granted: expect.arrayContaining(granted), missing: [], optional: [] });
  expect(await visitor.callShopify(shop)).toBe("ok");
});
