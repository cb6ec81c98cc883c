import { apiRoute } from "@/lib/auth/api-route.ts";
import { listShops } from "@/lib/auth/require-shop.ts";

export const GET = apiRoute(async () => ({
  shops: (await listShops()).map(({ domain, name, status }) => ({ domain, name, status })),
}));
