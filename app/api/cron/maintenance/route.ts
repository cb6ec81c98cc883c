import { apiRoute } from "@/lib/auth/api-route.ts";
import { requireCron } from "@/lib/auth/cron.ts";
import { runMaintenance } from "@/lib/shops/maintenance.ts";
import { asJob } from "@/lib/shops/pool.ts";

export const maxDuration = 300;

export const GET = apiRoute(async (request) => {
  requireCron(request);
  return asJob(runMaintenance);
});
