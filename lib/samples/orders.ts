import type { Admin } from "../shopify/admin.ts";
import { connectionArguments, type Listing } from "./listing.ts";
import { type OrdersData, OrdersQuery } from "./orders.graphql.ts";

export type Order = ReturnType<typeof toOrder>;

function toOrder(node: OrdersData["orders"]["nodes"][number]) {
  return {
    id: node.id,
    name: node.name,
    createdAt: node.createdAt,
    paymentStatus: node.displayFinancialStatus,
    fulfillmentStatus: node.displayFulfillmentStatus,
    total: node.currentTotalPriceSet.shopMoney,
  };
}

/** Shopify may withhold some fields and still send the rows. `warnings` then says why. */
export async function listOrders(admin: Admin, listing: Listing) {
  const { data, errors } = await admin.queryPartial(OrdersQuery, connectionArguments(listing));
  // With errors, any part of the data can be null, whatever its type says. No rows then means refused, not empty.
  const nodes = data.orders?.nodes?.filter((node) => node?.currentTotalPriceSet) ?? [];
  if (errors[0] && nodes.length === 0) throw errors[0];
  const warnings = [...new Set(errors.map(({ message }) => message))];
  return { orders: nodes.map(toOrder), pageInfo: data.orders.pageInfo, warnings };
}
