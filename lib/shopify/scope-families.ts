/** Each family has a `read_` and a `write_` scope. */
export const SCOPE_FAMILIES = [
  { id: "content", name: "Content", opens: "Pages, blogs, articles and comments." },
  {
    id: "themes",
    name: "Themes",
    opens: "Themes and their files.",
    caveat: "Writing files needs an exemption from Shopify.",
  },
  { id: "products", name: "Products", opens: "Products, variants and collections." },
  {
    id: "customers",
    name: "Customers",
    opens: "Customers, segments and companies.",
    caveat: "Needs protected customer data approval.",
  },
  {
    id: "orders",
    name: "Orders",
    opens: "Orders, fulfilments and abandoned checkouts.",
    caveat: "Reaches back 60 days, and needs protected customer data approval.",
  },
  {
    id: "script_tags",
    name: "Script tags",
    opens: "Scripts that load on the storefront.",
    caveat: "Being retired: they can only be listed and deleted, and stop running on 1 March 2027.",
  },
  { id: "shipping", name: "Shipping", opens: "Carrier services and delivery profiles." },
] as const satisfies ScopeFamily[];

export type ScopeFamily = { id: string; name: string; opens: string; caveat?: string };

export function isFamilyScope(scope: string): boolean {
  return SCOPE_FAMILIES.some(({ id }) => scope === `read_${id}` || scope === `write_${id}`);
}
