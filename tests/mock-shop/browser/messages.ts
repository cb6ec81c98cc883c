// What App Bridge, in the app's frame, and the admin page around it post to each other.
import type { ShopifyGlobal } from "@shopify/app-bridge-types";

export type ScopesDetail = Awaited<ReturnType<ShopifyGlobal["scopes"]["query"]>>;
export type MenuLink = { href: string; label: string };
export type Toast = { id: string; message: string; duration: number; isError?: boolean };
export type SaveBar = "hidden" | "shown" | "blocking";

/** What the frame can ask of the admin. */
export type AdminApi = Pick<ShopifyGlobal, "idToken"> & {
  queryScopes: ShopifyGlobal["scopes"]["query"];
  requestScopes: ShopifyGlobal["scopes"]["request"];
  revokeScopes: ShopifyGlobal["scopes"]["revoke"];
  showMenu(links: MenuLink[]): Promise<void>;
  /** These two put a path of the app in the admin's address, in place or as a new entry of its history. */
  showLocation(path: string): Promise<void>;
  pushLocation(path: string): Promise<void>;
  /** Loads the frame anew, at this path of the app. */
  load(path: string): Promise<void>;
  /** Sends the whole tab elsewhere. */
  leave(url: string): Promise<void>;
  showToast(toast: Toast): Promise<void>;
  hideToast(id: string): Promise<void>;
  showSaveBar(state: SaveBar): Promise<void>;
};

/** Each call comes with a port of its own for the answer. */
export type Call = { apiKey: string; method: keyof AdminApi; argument: unknown };
export type Answer = { result: unknown } | { error: string };
/** What the admin says unasked: the merchant used its menu, its history or its save bar. */
export type AdminEvent = { navigate?: string; saveBar?: "save" | "discard" };
