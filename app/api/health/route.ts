import { apiRoute } from "@/lib/auth/api-route.ts";
import { databaseAnswers, databaseUnavailable } from "@/lib/shops/pool.ts";

export const GET = apiRoute(async () => {
  if (!(await databaseAnswers())) throw databaseUnavailable();
  return { status: "ok" };
});
