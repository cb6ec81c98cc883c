import { type Loose, type Mutations, notModelled, UserError, within } from "../resource.ts";
import { addressColumns } from "../resources/address.ts";
import { type Customer, customerColumns, saveCustomer } from "../resources/customer.ts";
import type { Store } from "../store.ts";
import { setOwnMetafields } from "./metafields.ts";

export const customerMutations: Mutations = {
  customerCreate({ input }, { store }) {
    if (input.id) throw new UserError("id", "Cannot specify ID on creation");
    return save(store, input);
  },

  customerUpdate({ input }, { store }) {
    const customer = store.require("Customer", input.id);
    if (input.emailMarketingConsent) {
      const message = "To update emailMarketingConsent, use the customerEmailMarketingConsentUpdate mutation instead";
      throw new UserError("emailMarketingConsent", message);
    }
    return save(store, input, customer);
  },
};

function save(store: Store, input: Loose, existing?: Customer) {
  const { id: _, metafields, addresses, emailMarketingConsent, ...columns } = input;
  if (addresses?.length > 1)
    throw notModelled("a customer's second address", "Supply your own version of the mutation");
  const defaultAddress =
    addresses && (addresses[0] ? within(["addresses", 0], () => addressColumns.parse(addresses[0])) : null);
  const marketingState = emailMarketingConsent?.marketingState;
  const customer = saveCustomer(store, customerColumns.parse({ ...columns, defaultAddress, marketingState }), existing);
  setOwnMetafields(store, customer, metafields);
  return { customer };
}
