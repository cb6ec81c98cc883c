import { notFound } from "next/navigation";
import { apiRoute, parseInput } from "@/lib/auth/api-route.ts";
import { billingApp } from "@/lib/billing/ids.ts";
import { config } from "@/lib/config.ts";
import { adminUrl, ShopQuery } from "../shop-link.ts";

/** Leads to Shopify's plan page, which checks who is asking. Link to it with target="_top". */
export const GET = apiRoute(async ({ nextUrl }) => {
  const { shop } = parseInput(ShopQuery, Object.fromEntries(nextUrl.searchParams));
  // The handle is known from the first check of any shop's plan.
  const handle = config().partner && (await billingApp())?.handle;
  if (!handle) notFound();
  return Response.redirect(adminUrl(shop, `/charges/${encodeURIComponent(handle)}/pricing_plans`), 303);
});
