import { z } from "zod";

/** All but the first two choose between outcomes that Shopify's documentation leaves open. */
export const staffSettings = {
  ownOrganization: z.boolean(),
  onlineTokenSeconds: z.number().nonnegative(),
  staffDenial: z.enum(["access_denied", "http_403"]),
  staffPassOfflineGrant: z.boolean(),
  onlineGrantEndsRefreshToken: z.boolean(),
  renewalEndsEarlierToken: z.boolean(),
};

export const staffDefaults = {
  ownOrganization: false,
  onlineTokenSeconds: 86_399,
  staffDenial: "access_denied",
  staffPassOfflineGrant: false,
  onlineGrantEndsRefreshToken: false,
  renewalEndsEarlierToken: false,
} as const;
