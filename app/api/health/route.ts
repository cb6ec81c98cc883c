import { apiRoute } from "@/lib/auth/api-route.ts";
import { AppError } from "@/lib/shopify/errors.ts";
import { databaseAnswers } from "@/lib/shops/pool.ts";

export const GET = apiRoute(async () => {
  if (!(await databaseAnswers())) throw new AppError("database_unavailable", "The app's database is not answering.");
  return { status: "ok" };
});
