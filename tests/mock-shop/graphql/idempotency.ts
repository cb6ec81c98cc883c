import { type FieldNode, GraphQLError, type GraphQLResolveInfo, getDirectiveValues } from "graphql";
import { type Shop, shopTime } from "../state.ts";
import { type Loose, UserError } from "../store/resource.ts";

/** Shopify's schema does not say which mutations need `@idempotent`. On the others it has no effect. */
const NEEDS_KEY = new Set(
  Object.entries({
    refund: ["Create"],
    location: ["Activate", "Deactivate"],
    inventory: ["Activate", "AdjustQuantities", "MoveQuantities", "SetQuantities", "SetOnHandQuantities"],
    inventoryShipment: ["AddItems", "Create", "CreateInTransit", "Receive"],
    inventoryTransfer: ["Create", "CreateAsReadyToShip", "Duplicate", "SetItems"],
  }).flatMap(([subject, verbs]) => verbs.map((verb) => subject + verb)),
);
const KEY_LIFE_MS = 86_400_000;

/** Runs the mutation, unless its key has had a result within a day. */
export function oncePerKey(shop: Shop, args: Loose, info: GraphQLResolveInfo, run: () => Loose): Loose {
  if (!NEEDS_KEY.has(info.fieldName)) return run();
  const directive = info.schema.getDirective("idempotent");
  const given = directive && getDirectiveValues(directive, info.fieldNodes[0] as FieldNode, info.variableValues);
  const key = String(given?.key ?? "");
  if (!key.trim()) {
    const problem = given ? "needs a key that is not blank" : "is required for this mutation but was not provided";
    throw new GraphQLError(`The @idempotent directive ${problem}.`, { extensions: { code: "BAD_REQUEST" } });
  }

  const now = shopTime(shop).getTime();
  const request = JSON.stringify([info.fieldName, args]);
  const earlier = shop.transient.idempotent.get(key);
  if (earlier && now - earlier.at < KEY_LIFE_MS) {
    if (earlier.request === request) return earlier.result;
    const message = "The same idempotency key cannot be used with different operation parameters.";
    throw new UserError(null, message, "IDEMPOTENCY_KEY_PARAMETER_MISMATCH");
  }
  const result = run();
  shop.transient.idempotent.set(key, { request, result, at: now });
  return result;
}
