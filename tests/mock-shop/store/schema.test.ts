import { type GraphQLObjectType, getNamedType, isLeafType, isRequiredArgument } from "graphql";
import { afterAll, expect, test } from "vitest";
import { loadAdminSchema } from "../../../scripts/lib/admin-schema.ts";
import { startHarness } from "../harness.ts";
import { DESCRIBED } from "./model.ts";

const schema = await loadAdminSchema();
const mock = await startHarness();
afterAll(mock.close);

const { shop } = await mock.installed();
const [[product], orders] = [await shop.products(), await shop.orders("fulfillment_status:fulfilled")];
const [variant] = product.variants;
const found =
  await shop.graphql(`{ shop { id } app { id } currentAppInstallation { id } collections(first: 1) { nodes { id } }
  location { id inventoryLevels(first: 1) { nodes { id } } } }`);
const RECORDS = [
  ...[product, variant, { id: variant.inventoryItemId }, found.location, ...found.location.inventoryLevels.nodes],
  ...[orders[0], orders[0].lineItems[0], (await shop.customers())[0], ...found.collections.nodes],
  ...[await shop.setMetafield({ key: "note", value: "Text" }), found.shop, found.app, found.currentAppInstallation],
].map(({ id }) => [id.split("/")[3], id]);

/** A selection for each field that needs no argument but a page size, and for the plain values just below it. */
function selections(type: GraphQLObjectType, depth = 1): string[] {
  return Object.values(type.getFields?.() ?? {}).flatMap(({ name, args, type: wrapped }) => {
    const inner = getNamedType(wrapped) as GraphQLObjectType;
    if (args.some(isRequiredArgument)) return [];
    if (isLeafType(inner)) return [name];
    if (depth === 0) return [];
    if (inner.name.endsWith("Connection")) return [`${name}(first: 2) { edges { cursor node { __typename } } }`];
    return ["__typename", ...(inner.name in DESCRIBED ? [] : selections(inner, 0))].map((one) => `${name} { ${one} }`);
  });
}

test.each(RECORDS)("each field of a %s has a value of its type, or says that it is not modelled", async (name, id) => {
  const type = schema.getType(name) as GraphQLObjectType;
  const fields = selections(type).map((one, index) => `f${index}: node(id: "${id}") { ... on ${name} { ${one} } }`);
  const failure = await shop.graphql(`{ ${fields.join(" ")} }`).then(
    () => "",
    ({ message }) => message,
  );
  const problems = failure.split("\n").filter(Boolean);
  expect(problems.filter((problem) => !problem.includes("does not model"))).toEqual([]);
  expect(problems.length).toBeLessThan(fields.length);
  expect(Object.keys(DESCRIBED[name]?.fields ?? {}).filter((field) => !(field in type.getFields()))).toEqual([]);
});
