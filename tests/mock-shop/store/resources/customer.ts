import { z } from "zod";
import { columns, email, optionalText, phone, tags } from "../columns.ts";
import { localeOf, money } from "../locale.ts";
import { type Resource, restColumns, restRecord, serialOf, sum, UserError } from "../resource.ts";
import type { Store } from "../store.ts";
import type { Row } from "../table.ts";
import { address, addressPayload, fullName, mailingAddress } from "./address.ts";
import { currentTotal } from "./order.ts";

export const customerColumns = columns({
  firstName: optionalText,
  lastName: optionalText,
  email,
  phone,
  note: optionalText,
  tags: tags(),
  locale: z.string().default("en"),
  taxExempt: z.boolean().default(false),
  defaultAddress: address,
  marketingState: z.enum(["NOT_SUBSCRIBED", "PENDING", "SUBSCRIBED", "UNSUBSCRIBED"]).default("NOT_SUBSCRIBED"),
});
export type Customer = Row & typeof customerColumns.blank;

const ordersOf = (customer: Row, store: Store) => store.linkedTo("Order", customer.id);
const spent = (customer: Row, store: Store): number =>
  sum(ordersOf(customer, store), (one) => currentTotal(one, store));
export const displayName = (customer: Customer) => fullName(customer) || customer.email || customer.phone || "";
const addressesOf = (customer: Customer) => [mailingAddress(customer, customer.defaultAddress) ?? []].flat();

export const customer: Resource<Customer> = {
  scope: "customers",
  fields: {
    displayName,
    defaultEmailAddress: ({ email, marketingState }) =>
      email && { emailAddress: email, marketingState, validFormat: true },
    emailMarketingConsent: ({ email, marketingState }) => email && { marketingState },
    defaultPhoneNumber: ({ phone }) => phone && { phoneNumber: phone, marketingState: "NOT_SUBSCRIBED" },
    defaultAddress: (customer) => addressesOf(customer)[0] ?? null,
    addresses: addressesOf,
    addressesV2: addressesOf,
    orders: (customer, _, { store }) => ordersOf(customer, store),
    lastOrder: (customer, _, { store }) => ordersOf(customer, store).at(-1) ?? null,
    numberOfOrders: (customer, _, { store }) => String(ordersOf(customer, store).length),
    amountSpent: (customer, _, { store, shop }) => money(shop, spent(customer, store)),
    canDelete: (customer, _, { store }) => ordersOf(customer, store).length === 0,
    state: "DISABLED",
    verifiedEmail: true,
    taxExemptions: [],
  },
  filters: {
    default: ["words", (customer) => [fullName(customer), customer.email, customer.phone]],
    first_name: ["words", "firstName"],
    last_name: ["words", "lastName"],
    email: ["words", "email"],
    phone: ["exact", "phone"],
    tag: ["exact", "tags"],
    state: ["exact", () => "DISABLED"],
    country: ["exact", (customer) => addressesOf(customer).flatMap((one) => [one.country, one.countryCode])],
    accepts_marketing: ["exact", (customer) => customer.marketingState === "SUBSCRIBED"],
    customer_date: ["time", "createdAt"],
    order_date: ["time", (customer, store) => ordersOf(customer, store).map((order) => order.createdAt)],
    orders_count: ["number", (customer, store) => ordersOf(customer, store).length],
    total_spent: ["number", spent],
  },
  sortKeys: { NAME: ({ lastName, firstName }) => `${lastName ?? ""} ${firstName ?? ""}` },
  webhooks: {
    prefix: "customers",
    payload: customerPayload,
    deleted: ({ id }) => ({ id: serialOf(id), admin_graphql_api_id: id }),
  },
};

/** Since 2025-01 it has no tags, totals or marketing consent. */
export function customerPayload(customer: Customer, store: Store) {
  const default_address = addressPayload(customer, customer.defaultAddress);
  return {
    ...restRecord(customer, store),
    ...restColumns(customer, "firstName", "lastName", "email", "phone", "note", "taxExempt"),
    ...(default_address && { default_address }),
    addresses: default_address ? [default_address] : [],
    state: "disabled",
    verified_email: true,
    currency: localeOf(store.shop).currencyCode,
    tax_exemptions: [],
  };
}

/** Creates a customer, or changes the one given. */
export function saveCustomer(store: Store, changes: Partial<Customer>, existing?: Customer): Customer {
  const saved = existing
    ? store.update(existing, changes)
    : store.insert("Customer", { ...customerColumns.blank, ...changes });
  if (!displayName(saved)) throw new UserError(null, "Customer must have a name, phone number or email address");
  for (const [column, label] of [["email", "Email"] as const, ["phone", "Phone"] as const]) {
    const taken = saved[column] && store.all("Customer").some((one) => one !== saved && one[column] === saved[column]);
    if (taken) throw new UserError(column, `${label} has already been taken`);
  }
  return saved;
}
