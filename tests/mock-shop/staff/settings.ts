import { z } from "zod";

/** All but the first choose between outcomes that Shopify's documentation leaves open. */
export const staffSettings = {
  ownOrganization: z.boolean(),
  staffDenial: z.enum(["access_denied", "http_403"]),
  staffPassOfflineGrant: z.boolean(),
  onlineGrantEndsRefreshToken: z.boolean(),
  renewalEndsEarlierToken: z.boolean(),
};

export const staffDefaults = {
  ownOrganization: false,
  staffDenial: "access_denied",
  staffPassOfflineGrant: false,
  onlineGrantEndsRefreshToken: false,
  renewalEndsEarlierToken: false,
} as const;
