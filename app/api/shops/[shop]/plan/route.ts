import { apiRoute } from "@/lib/auth/api-route.ts";
import { requireShop } from "@/lib/auth/require-shop.ts";
import { currentPlan } from "@/lib/billing/plan.ts";
import { config } from "@/lib/config.ts";

export const GET = apiRoute(async (_request, { params }: RouteContext<"/api/shops/[shop]/plan">) => {
  const { shop } = await requireShop((await params).shop);
  return { plan: config().partner ? await currentPlan(shop) : null };
});
