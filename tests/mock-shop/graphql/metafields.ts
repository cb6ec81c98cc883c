import { seedOf } from "../seed.ts";
import type { Shop } from "../state.ts";
import { requireScope } from "./access.ts";
import { catalogueOf, type Metafield } from "./catalogue.ts";

type Identifier = { ownerId: string; namespace?: string | null; key: string };
export type SetInput = Identifier & { type?: string | null; value: string };

/** Without a namespace, a metafield is in the one reserved for the app. */
function namespaceOf({ namespace }: Identifier): string {
  return (namespace ?? "$app").replace(/^\$app:?/, (prefix) =>
    prefix.endsWith(":") ? "app--1000001--" : "app--1000001",
  );
}

function find(shop: Shop, wanted: Identifier): Metafield | undefined {
  return shop.metafields.find(
    ({ ownerId, namespace, key }) =>
      ownerId === wanted.ownerId && namespace === namespaceOf(wanted) && key === wanted.key,
  );
}

/** The `metafield` and `metafields` fields of any owner. */
export function metafieldFields(shop: Shop, ownerId: string) {
  return {
    metafield: (args: Omit<Identifier, "ownerId">) => find(shop, { ...args, ownerId }) ?? null,
    metafields: ({ namespace }: { namespace?: string }) =>
      shop.metafields.filter((field) => field.ownerId === ownerId && (!namespace || field.namespace === namespace)),
  };
}

function problemWith(shop: Shop, input: SetInput): [field: string, code: string, message: string] | undefined {
  const type = input.type ?? find(shop, input)?.type;
  if (!catalogueOf(shop).products.some((product) => product.id === input.ownerId)) {
    return ["ownerId", "INVALID_VALUE", "Owner does not exist."];
  }
  if (input.key.length < 2) return ["key", "TOO_SHORT", "Key is too short (minimum is 2 characters)"];
  if (!type) return ["type", "BLANK", "Type can't be blank"];
  if (input.value.trim() === "") return ["value", "BLANK", "Value can't be blank."];
  if (type === "single_line_text_field" && /[\r\n]/.test(input.value)) {
    return ["value", "INVALID_VALUE", "Value must be a single line text string."];
  }
  return undefined;
}

/** All or nothing, as at Shopify. */
export function setMetafields(shop: Shop, inputs: SetInput[]) {
  requireScope(shop, "write_products", "metafieldsSet");
  const userErrors = inputs.flatMap((input, elementIndex) => {
    const problem = problemWith(shop, input);
    if (!problem) return [];
    const [field, code, message] = problem;
    return [{ field: ["metafields", String(elementIndex), field], code, message, elementIndex }];
  });
  if (userErrors.length > 0) return { metafields: [], userErrors };

  const metafields = inputs.map((input) => {
    const { ownerId, key, value } = input;
    const old = find(shop, input);
    const namespace = namespaceOf(input);
    const id = `gid://shopify/Metafield/${seedOf(`${ownerId} ${namespace}.${key}`)}`;
    const metafield = { id, ownerId, namespace, key, value, type: input.type ?? old?.type ?? "" };
    shop.metafields = [...shop.metafields.filter((other) => other !== old), metafield];
    return metafield;
  });
  return { metafields, userErrors };
}

export function deleteMetafields(shop: Shop, identifiers: Identifier[]) {
  requireScope(shop, "write_products", "metafieldsDelete");
  const found = identifiers.map((identifier) => find(shop, identifier) ?? null);
  shop.metafields = shop.metafields.filter((metafield) => !found.includes(metafield));
  return { deletedMetafields: found, userErrors: [] };
}
