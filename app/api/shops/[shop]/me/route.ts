import { apiRoute } from "@/lib/auth/api-route.ts";
import { requireUser } from "@/lib/auth/require-user.ts";

export const GET = apiRoute(async (_request, { params }: RouteContext<"/api/shops/[shop]/me">) => {
  const { user } = await requireUser((await params).shop);
  return user;
});
