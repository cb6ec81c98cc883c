import { apiRoute } from "@/lib/auth/api-route.ts";
import { verifyAppProxy } from "@/lib/auth/app-proxy.ts";
import { installedShop } from "@/lib/shops/tokens.ts";

// Any visitor of the storefront gets this answer. Use `adminFor(shop)` for data, and return only what is public.
export const GET = apiRoute(async (request) => {
  const { shop, customerId } = verifyAppProxy(request);
  const { name } = await installedShop(shop);
  return { shop, name, customerId };
});
