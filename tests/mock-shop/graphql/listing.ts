// Turns the arguments of a connection or a count into the records that they ask for.
import { type GraphQLField, type GraphQLResolveInfo, getNamedType, responsePathAsArray } from "graphql";
import { type Context, type Loose, notModelled, type Resource, WholeTable } from "../store/resource.ts";
import { COMMON_FILTERS, compileSearch, type Test } from "../store/search.ts";
import { columnKey, type Entry, type Row, sortedEntries } from "../store/table.ts";
import { type Listing, nodeTypeOf } from "./connection.ts";

type Field = GraphQLField<unknown, unknown>;
export type Records = WholeTable | Row[];

// The mock does not rank, so relevance is the order of ids.
const COMMON_SORT_KEYS = { ID: "id", RELEVANCE: "id", CREATED_AT: "createdAt", UPDATED_AT: "updatedAt" };

/** `connection` is the field that lists the records, even if `info` is about their count. */
export function listingOf(
  records: Records,
  connection: Field,
  args: Loose,
  context: Context,
  info: GraphQLResolveInfo,
) {
  if (args.savedSearchId) throw notModelled("saved searches");
  const type = nodeTypeOf(getNamedType(connection.type))?.name ?? "";
  const where = records instanceof WholeTable ? records.where : undefined;
  const found: Test | undefined =
    args.query && !(Array.isArray(records) && records.length === 0)
      ? compileSearch(context.store, type, args.query, (field) => isInvalid(field, args.query, context, info))
      : undefined;
  return {
    entries: sorted(records, type, args.sortKey, context),
    matches: ({ row }) => (!where || where(row)) && (!found || found(row)),
    sort: args.sortKey ?? "",
    reverse: Boolean(args.reverse),
  } satisfies Listing;
}

export function countOf({ entries, matches }: Listing, limit: number) {
  let count = 0;
  for (const entry of entries) if (matches(entry) && ++count > limit) return { count: limit, precision: "AT_LEAST" };
  return { count, precision: "EXACT" };
}

function sorted(records: Records, type: string, sortKey: string | undefined, { store }: Context): readonly Entry[] {
  const resource = store.resources[type];
  const keys: Resource["sortKeys"] = { ...COMMON_SORT_KEYS, ...resource?.sortKeys };
  const read = sortKey && resource ? keys[sortKey] : null;
  if (read === undefined) throw notModelled(`the sort key ${sortKey} of ${type}`, "Give the resource that sort key");

  if (records instanceof WholeTable) {
    return typeof read === "function" ? store.sortedWith(type, read) : store.sortedBy(type, read ?? "id");
  }
  if (read === null) return records.map((row, index) => ({ row, key: index, serial: index }));
  return sortedEntries(records, (row) => (typeof read === "function" ? read(row, store) : columnKey(row, read)));
}

/** Shopify ignores a search field that it does not know, with a warning. The schema lists those that it does. */
function isInvalid(field: string, query: string, context: Context, info: GraphQLResolveInfo): boolean {
  const argument = info.parentType.getFields()[info.fieldName]?.args.find(({ name }) => name === "query");
  const known: string[] = argument?.description?.match(/(?<=^\| )[a-z_\d]+/gm) ?? [];
  const [name = ""] = field.split(".");
  if (known.length === 0 || known.includes(name) || name === "default" || Object.hasOwn(COMMON_FILTERS, name))
    return false;
  const warnings = [{ field, message: "Invalid search field for this query.", code: "invalid_field" }];
  context.searchWarnings.push({ path: responsePathAsArray(info.path), query, warnings });
  return true;
}
