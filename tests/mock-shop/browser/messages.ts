// What App Bridge, in the app's frame, and the admin page around it post to each other.
import type { ShopifyGlobal } from "@shopify/app-bridge-types";

export type ScopesDetail = Awaited<ReturnType<ShopifyGlobal["scopes"]["query"]>>;
export type MenuLink = { href: string; label: string };

/** What the frame can ask of the admin. */
export type AdminApi = Pick<ShopifyGlobal, "idToken"> & {
  queryScopes: ShopifyGlobal["scopes"]["query"];
  requestScopes: ShopifyGlobal["scopes"]["request"];
  revokeScopes: ShopifyGlobal["scopes"]["revoke"];
  showMenu(links: MenuLink[]): Promise<void>;
  showLocation(path: string): Promise<void>;
};

/** Each call comes with a port of its own for the answer. */
export type Call = { apiKey: string; method: keyof AdminApi; argument: unknown };
export type Answer = { result: unknown } | { error: string };
/** The one thing that the admin says unasked: a link of the menu was clicked. */
export type MenuClick = { navigate: string };
