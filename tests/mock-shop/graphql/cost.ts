import {
  type DocumentNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  getArgumentValues,
  getNamedType,
  isInterfaceType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
} from "graphql";
import type { Throttle } from "../settings.ts";
import type { Shop } from "../state.ts";
import { nodeTypeOf } from "./connection.ts";

export const MAX_QUERY_COST = 1000;

/** Brings the shop's leaky bucket up to date and returns it. */
export function refill({ transient }: Shop): Throttle {
  const bucket = transient.throttle;
  const now = Date.now();
  const restored = ((now - transient.throttleUpdatedAt) / 1000) * bucket.restoreRate;
  bucket.currentlyAvailable = Math.min(bucket.maximumAvailable, bucket.currentlyAvailable + restored);
  transient.throttleUpdatedAt = now;
  return bucket;
}

/** An estimate of Shopify's: a scalar is free, an object 1, a mutation 10, a connection 2 plus a multiple of a node. */
export function queryCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Record<string, unknown>,
): number {
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);

  function total(set: SelectionSetNode | undefined, parent: GraphQLNamedType | null | undefined): number {
    return set && parent ? set.selections.reduce((sum, selection) => sum + costOf(selection, parent), 0) : 0;
  }

  function costOf(selection: SelectionNode, parent: GraphQLNamedType): number {
    if (selection.kind !== Kind.FIELD) {
      const fragment =
        selection.kind === Kind.INLINE_FRAGMENT
          ? selection
          : fragments.find(({ name }) => name.value === selection.name.value);
      const condition = fragment?.typeCondition?.name.value;
      return total(fragment?.selectionSet, condition ? schema.getType(condition) : parent);
    }
    const field = isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[selection.name.value] : null;
    if (!field || !selection.selectionSet || field.name === "pageInfo") return 0;
    if (parent === schema.getMutationType()) return 10;

    const type = getNamedType(field.type);
    const children = total(selection.selectionSet, type);
    if (!nodeTypeOf(type)) return (field.name === "edges" ? 0 : 1) + children;
    const { first, last } = getArgumentValues(field, selection, variables);
    return 2 + children * Math.floor(2 * Math.log(Math.max(2, Number(first ?? last ?? 0))));
  }

  return Math.max(1, total(operation.selectionSet, schema.getRootType(operation.operation)));
}
