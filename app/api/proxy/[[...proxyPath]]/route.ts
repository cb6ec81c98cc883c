import { apiRoute } from "@/lib/auth/api-route.ts";
import { verifyAppProxy } from "@/lib/auth/app-proxy.ts";
import { installedShop } from "@/lib/shops/tokens.ts";

// Any visitor of the storefront gets this answer. Use `adminFor(shop)` for data, and return only what is public.
export const GET = apiRoute(async (request) => {
  const { shop, customerId } = verifyAppProxy(request);
  const { name } = await installedShop(shop);
  return { shop, name, customerId };
});

// Shopify forwards every method and every path below the proxy's root. It signs neither the path nor the body.
export { GET as POST, GET as PUT, GET as PATCH, GET as DELETE };
