// The store keeps only an order's fulfilment status. What has shipped follows from that.
import { gid, type Loose, sum } from "../resource.ts";
import type { Store } from "../store.ts";
import { mainLocation } from "./inventory.ts";
import type { LineItem, Order } from "./order.ts";

/** Of a partly fulfilled order, the first unit has shipped. */
export function shipped(line: LineItem, store: Store): number {
  const status = store.require("Order", line.orderId).displayFulfillmentStatus;
  if (status === "FULFILLED") return line.quantity;
  return status === "PARTIALLY_FULFILLED" && store.linkedTo("LineItem", line.orderId)[0] === line ? 1 : 0;
}

export function fulfillmentsOf(order: Order, store: Store): Loose[] {
  const { legacyResourceId, createdAt } = order;
  const fulfillmentLineItems = store
    .linkedTo("LineItem", order.id)
    .map((lineItem) => ({
      id: gid("FulfillmentLineItem", lineItem.legacyResourceId),
      lineItem,
      quantity: shipped(lineItem, store),
    }))
    .filter(({ quantity }) => quantity > 0);
  if (fulfillmentLineItems.length === 0) return [];
  return [
    {
      id: gid("Fulfillment", legacyResourceId),
      ...{ legacyResourceId, createdAt, updatedAt: createdAt, order, fulfillmentLineItems },
      name: `${order.name}-F1`,
      status: "SUCCESS",
      displayStatus: "FULFILLED",
      location: mainLocation(store),
      totalQuantity: sum(fulfillmentLineItems, ({ quantity }) => quantity),
      trackingInfo: [],
      deliveredAt: null,
      estimatedDeliveryAt: null,
      inTransitAt: null,
    },
  ];
}
