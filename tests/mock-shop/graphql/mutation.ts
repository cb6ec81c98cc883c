import { type GraphQLObjectType, type GraphQLResolveInfo, getNamedType, isEnumType } from "graphql";
import { announce } from "../store/events.ts";
import { attempt, type Context, type Loose, notModelled, type UserError } from "../store/resource.ts";
import { theShop } from "../store/resources/shop.ts";
import { oncePerKey } from "./idempotency.ts";

/**
 * Runs one mutation, all or nothing. It does not wait for the webhooks that it causes, as Shopify does not: the app
 * may be holding a lock that its webhook handler needs.
 */
export function runMutation(args: Loose, context: Context, info: GraphQLResolveInfo): Loose {
  const { mock, shop, store } = context;
  const mutation = mock.model.mutations[info.fieldName];
  if (!mutation) throw notModelled(`the mutation ${info.fieldName}`, "Supply it under `mutations`");

  const { result, changes } = store.transact(() =>
    attempt(store, () => oncePerKey(shop, args, info, () => mutation(args, context))),
  );
  announce(mock, store, changes).catch(console.error);

  const fields = (getNamedType(info.returnType) as GraphQLObjectType).getFields();
  const payload = result.result ?? Object.fromEntries(Object.keys(fields).map((name) => [name, null]));
  const errorType = getNamedType(fields.userErrors?.type) as GraphQLObjectType | undefined;
  const userErrors = [...result.userErrors, ...(payload.userErrors ?? [])].map((error) => described(error, errorType));
  return { ...payload, shop: theShop(shop), userErrors };
}

/** Each mutation has its own list of codes, or none. */
function described({ field = null, message, code }: UserError, type?: GraphQLObjectType) {
  const codes = getNamedType(type?.getFields().code?.type);
  const index = Number(field?.[1]);
  return {
    field,
    message,
    code: code && isEnumType(codes) && codes.getValue(code) ? code : null,
    elementIndex: Number.isInteger(index) ? index : null,
  };
}
