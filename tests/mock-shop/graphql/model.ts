import { type GraphQLSchema, isObjectType } from "graphql";
import { Settings } from "../settings.ts";
import { type Additions, type Model, RESOURCES } from "../store/model.ts";
import { appMutations } from "../store/mutations/app.ts";
import { customerMutations } from "../store/mutations/customers.ts";
import { inventoryMutations } from "../store/mutations/inventory.ts";
import { metafieldMutations } from "../store/mutations/metafields.ts";
import { orderMutations } from "../store/mutations/orders.ts";
import { productMutations } from "../store/mutations/products.ts";
import { tagMutations } from "../store/mutations/tags.ts";
import { ownerFields } from "../store/resources/metafield.ts";
import { imageFields } from "../store/resources/product.ts";
import { singletonFields } from "../store/resources/shop.ts";
import { rootFields } from "./root.ts";

const MUTATIONS = {
  ...productMutations,
  ...inventoryMutations,
  ...customerMutations,
  ...orderMutations,
  ...tagMutations,
  ...metafieldMutations,
  ...appMutations,
};

/** Everything that the mock can answer: its own model, with the app's additions on top. */
export function buildModel(schema: GraphQLSchema, additions: Additions): Model {
  const resources = { ...RESOURCES, ...additions.resources };
  const fields: Model["fields"] = { QueryRoot: rootFields(resources), Image: imageFields };
  for (const [type, own] of Object.entries(singletonFields)) fields[type] = { ...ownerFields, ...own };
  for (const [type, resource] of Object.entries(resources)) fields[type] = { ...ownerFields, ...resource.fields };
  for (const [type, added] of Object.entries(additions.fields ?? {})) {
    requireInSchema(schema, type, added);
    fields[type] = { ...fields[type], ...added };
  }
  for (const [type, added] of Object.entries(additions.resources ?? {})) requireInSchema(schema, type, added.fields);
  requireInSchema(schema, "Mutation", additions.mutations);
  const settings = Settings.partial().parse(additions.settings ?? {});
  return { resources, fields, mutations: { ...MUTATIONS, ...additions.mutations }, settings };
}

function requireInSchema(schema: GraphQLSchema, typeName: string, fields: object = {}): void {
  const type = schema.getType(typeName);
  const field = isObjectType(type) && Object.keys(fields).find((name) => !(name in type.getFields()));
  if (field === undefined) return;
  const name = field ? `${typeName}.${field}` : `the object type ${typeName}`;
  throw new Error(`tests/app/mock.ts adds ${name}, which Shopify's schema does not have.`);
}
