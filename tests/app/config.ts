/**
 * Settings for your tests and the guard tests, on top of the toml and the stand-ins in lib/app/settings.ts.
 * To turn billing on: `SHOPIFY_PARTNER_ID: "1", SHOPIFY_PARTNER_TOKEN: "mock-partner-token"`.
 */
export const SETTINGS: Record<string, string> = {};

/** Your pages and routes that anyone may open, such as "/privacy" or "/guides/[topic]". All others must refuse strangers. */
export const PUBLIC_PATHS: string[] = [];

/** The same for server actions, by their exported names. */
export const PUBLIC_ACTIONS: string[] = [];
