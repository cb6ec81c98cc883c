import { apiRoute, parseInput } from "@/lib/auth/api-route.ts";
import { requireShop } from "@/lib/auth/require-shop.ts";
import { Listing } from "@/lib/samples/listing.ts";
import { listProducts } from "@/lib/samples/products.ts";

export const GET = apiRoute(async (request, { params }: RouteContext<"/api/shops/[shop]/products">) => {
  const { userAdmin } = await requireShop((await params).shop);
  return listProducts(userAdmin, parseInput(Listing, Object.fromEntries(request.nextUrl.searchParams)));
});
