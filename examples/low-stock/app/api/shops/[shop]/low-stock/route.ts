import { lowVariants } from "@/lib/app/stock.ts";
import { apiRoute } from "@/lib/auth/api-route.ts";
import { requireShop } from "@/lib/auth/require-shop.ts";

export const GET = apiRoute(async (_request, { params }: RouteContext<"/api/shops/[shop]/low-stock">) => {
  const { shop } = await requireShop((await params).shop, { scope: "read_products" });
  return { variants: (await lowVariants(shop.domain)).map(({ name, stock }) => ({ name, stock })) };
});
