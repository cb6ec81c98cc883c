import { type Mutations, within } from "../resource.ts";
import { addressColumns } from "../resources/address.ts";
import { orderColumns } from "../resources/order.ts";
import { setOwnMetafields } from "./metafields.ts";

export const orderMutations: Mutations = {
  orderUpdate({ input: { id, metafields, shippingAddress: address, ...columns } }, { store }) {
    const order = store.require("Order", id);
    const shippingAddress = address && {
      ...order.shippingAddress,
      ...within(["shippingAddress"], () => addressColumns.parse(address)),
    };
    store.update(order, orderColumns.parse({ ...columns, shippingAddress }));
    setOwnMetafields(store, order, metafields);
    return { order };
  },
};
