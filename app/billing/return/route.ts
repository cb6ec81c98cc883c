import { apiRoute, parseInput } from "@/lib/auth/api-route.ts";
import { doubtPlan } from "@/lib/billing/plan.ts";
import { config } from "@/lib/config.ts";
import { adminUrl, ShopQuery } from "../shop-link.ts";

/** Every plan's welcome link. Shopify does not sign it, so its `plan_handle` is ignored. */
export const GET = apiRoute(async ({ nextUrl: { searchParams: query } }) => {
  const { shop } = parseInput(ShopQuery, Object.fromEntries(query));
  const { partner, embedded, appUrl, apiKey } = config();
  if (partner) await doubtPlan(shop);

  // A welcome link that is a path opens inside the admin's frame. A whole address opens in the top one.
  const inFrame = query.has("embedded") || query.has("id_token");
  for (const name of ["plan_handle", "id_token", "hmac"]) query.delete(name);
  const home = `${appUrl}/shops/${shop}${inFrame ? `?${query}` : ""}`;
  return Response.redirect(embedded && !inFrame ? adminUrl(shop, `/apps/${apiKey}`) : home, 303);
});
