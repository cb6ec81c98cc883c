/** The versions that Shopify serves, newest first. The mock answers all of them from the newest schema. */
export const API_VERSIONS = ["2026-10", "2026-07", "2026-04", "2026-01"] as const;

/** A retired version is served by the oldest live one. One that does not exist is not served. */
export function servedVersion(requested: string): string | undefined {
  if (!/^20\d\d-(01|04|07|10)$/.test(requested)) return undefined;
  return API_VERSIONS.findLast((version) => version >= requested);
}
