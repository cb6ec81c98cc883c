import { GraphQLError, type GraphQLResolveInfo, getNamedType } from "graphql";
import { covers } from "../scopes.ts";
import type { Shop } from "../state.ts";
import { nodeTypeOf } from "./connection.ts";

// Guarding types rather than root fields also covers `order { customer }` and the like.
const TYPES_BY_SCOPE = {
  read_content: ["Page", "Blog", "Article", "Comment"],
  read_themes: ["OnlineStoreTheme"],
  read_products: ["Product", "ProductVariant", "Collection"],
  read_customers: ["Customer", "Segment", "Company"],
  read_orders: ["Order", "Fulfillment", "AbandonedCheckout"],
  read_script_tags: ["ScriptTag"],
  read_shipping: ["DeliveryProfile", "DeliveryCarrierService"],
};
const SCOPE_BY_TYPE = new Map(
  Object.entries(TYPES_BY_SCOPE).flatMap(([scope, types]) => types.map((type) => [type, scope] as const)),
);
const PROTECTED_TYPES = ["Order", "Customer"];
// The financial status is not personal data. It is here so that a query without any still meets a partial reply.
const WITHHELD_WHEN_PARTIAL = ["email", "phone", "shippingAddress", "billingAddress", "displayFinancialStatus"];

function accessDenied(message: string): GraphQLError {
  return new GraphQLError(message, {
    extensions: { code: "ACCESS_DENIED", documentation: "https://shopify.dev/api/usage/access-scopes" },
  });
}

export function requireScope(shop: Shop, scope: string, fieldName: string): void {
  if (!covers(shop.scopes, [scope])) {
    throw accessDenied(`Access denied for ${fieldName} field. Required access: \`${scope}\` access scope.`);
  }
}

export function checkTypeAccess(shop: Shop, typeName: string, fieldName: string): void {
  const scope = SCOPE_BY_TYPE.get(typeName);
  if (!scope) return;
  requireScope(shop, scope, fieldName);
  if (shop.settings.protectedData === "denied" && PROTECTED_TYPES.includes(typeName)) {
    throw accessDenied(`This app is not approved to access the ${typeName} object.`);
  }
}

export function checkFieldAccess(shop: Shop, { parentType, fieldName, returnType }: GraphQLResolveInfo): void {
  // `ordersCount` needs whatever `orders` needs.
  const counted = fieldName.endsWith("Count") ? parentType.getFields()[fieldName.slice(0, -5)] : undefined;
  const type = getNamedType(counted?.type ?? returnType);
  checkTypeAccess(shop, (nodeTypeOf(type) ?? type).name, fieldName);

  const partial = shop.settings.protectedData === "partial" && PROTECTED_TYPES.includes(parentType.name);
  if (partial && WITHHELD_WHEN_PARTIAL.includes(fieldName)) {
    throw accessDenied(`This app is not approved to use the ${fieldName} field.`);
  }
}
