import { UserError, within } from "./resource.ts";
import { saveCustomer } from "./resources/customer.ts";
import { itemOf, quantityOf, setQuantity } from "./resources/inventory.ts";
import { type Order, orderColumns, orderState } from "./resources/order.ts";
import { isForSale } from "./resources/product.ts";
import { canSell, productOf, type Variant } from "./resources/variant.ts";
import type { Store } from "./store.ts";

type Cart = { variantId: string; quantity: number }[];

/** A shopper buys. Without a cart, that is one of the first variant that can be bought. */
export function placeOrder(store: Store, given: Partial<Order>, cart: Cart = anyCart(store)): Order {
  const customer = customerFor(store, given);
  const order = insertOrder(store, {
    email: customer?.email ?? null,
    shippingAddress: customer?.defaultAddress ?? null,
    billingAddress: customer?.defaultAddress ?? null,
    ...given,
    customerId: customer?.id ?? null,
  });
  for (const [index, { variantId, quantity }] of cart.entries()) {
    within(["lineItems", index], () => {
      const variant = store.require("ProductVariant", variantId, "variantId");
      if (!isForSale(productOf(variant, store))) throw new UserError("variantId", "The product is not for sale");
      if (!canSell(variant, store, quantity)) throw new UserError("quantity", "There is not that much in stock");
      store.insert("LineItem", lineFor(store, order, variant, quantity));
      if (itemOf(variant, store).tracked) commitStock(store, variant, quantity);
    });
  }
  return order;
}

export function insertOrder(store: Store, given: Partial<Order>): Order {
  const number = ((store.sortedBy("Order", "id").at(-1)?.row as Order | undefined)?.number ?? 1000) + 1;
  const blank = { ...orderColumns.blank, ...orderState.blank, customerId: null };
  return store.insert("Order", { ...blank, ...given, number, name: `#${number}` });
}

export function lineFor(store: Store, order: Order, variant: Variant, quantity: number) {
  const { productId, price, taxable } = variant;
  const { title, vendor } = productOf(variant, store);
  const { sku, requiresShipping } = itemOf(variant, store);
  const variantTitle = variant.title === "Default Title" ? null : variant.title;
  const links = { orderId: order.id, productId, variantId: variant.id };
  return { ...links, title, variantTitle, vendor, sku, price, quantity, taxable, requiresShipping };
}

function anyCart(store: Store): Cart {
  const variant = store.all("ProductVariant").find((one) => isForSale(productOf(one, store)) && canSell(one, store));
  if (!variant) throw new UserError("lineItems", "The shop has nothing for sale");
  return [{ variantId: variant.id, quantity: 1 }];
}

/** A shopper who gives an email address becomes a customer, or is recognised as one. */
function customerFor(store: Store, { customerId, email }: Partial<Order>) {
  if (customerId) return store.update(store.require("Customer", customerId, "customerId"));
  if (!email) return undefined;
  const known = store.all("Customer").find((customer) => customer.email === email);
  return saveCustomer(store, { email }, known);
}

/** Takes from each location in turn. The last one goes below zero if the variant may be oversold. */
function commitStock(store: Store, variant: Variant, quantity: number): void {
  const levels = store.linkedTo("InventoryLevel", variant.id);
  let wanted = quantity;
  for (const level of levels) {
    const available = quantityOf(level, "available");
    const taken = level === levels.at(-1) ? wanted : Math.min(wanted, Math.max(0, available));
    if (taken === 0) continue;
    const stock = { available: available - taken, committed: quantityOf(level, "committed") + taken };
    setQuantity(store, itemOf(variant, store), store.require("Location", level.locationId), stock);
    wanted -= taken;
  }
}
