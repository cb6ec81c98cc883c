import { apiRoute } from "@/lib/auth/api-route.ts";
import { requireShop } from "@/lib/auth/require-shop.ts";
import { config } from "@/lib/config.ts";
import { summarizeScopes } from "@/lib/shopify/scopes.ts";

export const GET = apiRoute(async (_request, { params }: RouteContext<"/api/shops/[shop]">) => {
  const { domain, name, status, scopes } = (await requireShop((await params).shop)).shop;
  return { domain, name, status, scopes: summarizeScopes(scopes, config()) };
});
