import { apiRoute, parseInput } from "@/lib/auth/api-route.ts";
import { billingApp } from "@/lib/billing/ids.ts";
import { requireBilling } from "@/lib/billing/partner.ts";
import { AppError } from "@/lib/shopify/errors.ts";
import { adminUrl, ShopQuery } from "../shop-link.ts";

/** Leads to Shopify's plan page, which checks who is asking. Link to it with target="_top". */
export const GET = apiRoute(async ({ nextUrl }) => {
  const { shop } = parseInput(ShopQuery, Object.fromEntries(nextUrl.searchParams));
  requireBilling();
  const handle = (await billingApp())?.handle;
  if (!handle) throw new AppError("shopify_unavailable", "Shopify has not given the app's handle yet.");
  return Response.redirect(adminUrl(shop, `/charges/${encodeURIComponent(handle)}/pricing_plans`), 303);
});
