import { GraphQLError, type GraphQLNamedType, getNamedType, isObjectType } from "graphql";

export type Page = { first?: number | null; last?: number | null; after?: string | null; before?: string | null };
type Item = { id?: string };

/** The type of a connection's nodes, or nothing if the type is no connection. */
export function nodeTypeOf(type: GraphQLNamedType): GraphQLNamedType | undefined {
  if (!isObjectType(type) || !type.name.endsWith("Connection")) return undefined;
  const edge = getNamedType(type.getFields().edges?.type);
  return isObjectType(edge) ? getNamedType(edge.getFields().node?.type) : undefined;
}

export function paginate(items: Item[], { first, last, after, before }: Page) {
  const size = first ?? last;
  if (size == null) throw new GraphQLError("you must provide one of first or last");
  if (first != null && last != null) throw new GraphQLError("providing both first and last is not supported");
  if (size < 0 || size > 250) throw new GraphQLError(`${first == null ? "last" : "first"} must be between 0 and 250`);

  const cursorAt = (index: number) =>
    Buffer.from(JSON.stringify({ last_id: items[index]?.id ?? index })).toString("base64");
  const indexOf = (cursor: string) => {
    const index = items.findIndex((_, candidate) => cursorAt(candidate) === cursor);
    if (index < 0) throw new GraphQLError("Invalid cursor for current pagination sort.");
    return index;
  };

  let start = after == null ? 0 : indexOf(after) + 1;
  let end = before == null ? items.length : indexOf(before);
  if (first == null) start = Math.max(start, end - size);
  else end = Math.min(end, start + size);

  const nodes = items.slice(start, end);
  return {
    nodes,
    edges: () => nodes.map((node, offset) => ({ node, cursor: cursorAt(start + offset) })),
    pageInfo: {
      hasPreviousPage: start > 0,
      hasNextPage: end < items.length,
      startCursor: nodes.length > 0 ? cursorAt(start) : null,
      endCursor: nodes.length > 0 ? cursorAt(end - 1) : null,
    },
  };
}
