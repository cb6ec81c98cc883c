/** A shop's tabs, or the app's entries in the admin's menu. Each path is under app/shops/[shop]. */
export const NAVIGATION: { path: string; label: string }[] = [
  { path: "", label: "Overview" },
  { path: "/products", label: "Products" }, // sample
  { path: "/orders", label: "Orders" }, // sample
  { path: "/scopes", label: "Scopes" },
  { path: "/account", label: "Account" },
];
