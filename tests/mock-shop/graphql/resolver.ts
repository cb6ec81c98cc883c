import { GraphQLError, type GraphQLFieldResolver, getNamedType } from "graphql";
import type { Shop } from "../state.ts";
import { checkFieldAccess } from "./access.ts";
import { nodeTypeOf, paginate } from "./connection.ts";
import { metafieldFields } from "./metafields.ts";
import { placeholder } from "./placeholders.ts";

/** A field is a value, or a function of its arguments. A connection is a plain array, which is paged here. */
type Source = { id?: string; __key?: string } & Record<string, unknown>;

/** Resolves every field of the schema: from sample data where there is some, else with a placeholder. */
export const resolveField: GraphQLFieldResolver<Source, Shop> = (source, args, shop, info) => {
  const { fieldName, parentType } = info;
  checkFieldAccess(shop, info);

  const fields: Source = source.id && fieldName.startsWith("metafield") ? metafieldFields(shop, source.id) : source;
  let value = fields[fieldName];
  if (typeof value === "function") value = value(args);
  else if (value === undefined) {
    if (parentType === info.schema.getMutationType()) {
      throw new GraphQLError(`${fieldName} is not implemented in the mock shop. Add it to graphql/mutations.ts there.`);
    }
    value = placeholder(shop, info, `${source.__key ?? source.id ?? parentType.name}.${fieldName}${args.id ?? ""}`);
    // What is asked for by id has that id.
    if (args.id && typeof value === "object") Object.assign(value ?? {}, { id: args.id });
  }
  return Array.isArray(value) && nodeTypeOf(getNamedType(info.returnType)) ? paginate(value, args) : value;
};
