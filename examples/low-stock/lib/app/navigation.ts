/** A shop's tabs, or the app's entries in the admin's menu. Each path is under app/shops/[shop]. */
export const NAVIGATION: { path: string; label: string }[] = [
  { path: "", label: "Overview" },
  { path: "/low-stock", label: "Low stock" },
  { path: "/account", label: "Account" },
];
