import { apiRoute } from "@/lib/auth/api-route.ts";
import { requireCron } from "@/lib/auth/cron.ts";
import { nextDueMs } from "@/lib/jobs/boss.ts";
import { budgetMs } from "@/lib/jobs/in-next.ts";
import { wakeWorker } from "@/lib/jobs/queue.ts";
import { Worker } from "@/lib/jobs/worker.ts";

export const maxDuration = 300;

export const GET = apiRoute(async (request) => {
  requireCron(request);
  const worker = new Worker(0);
  await worker.work(budgetMs());
  // What falls due in the next seconds is run after the reply.
  await wakeWorker();
  return { ...worker.counts, done: (await nextDueMs()) > 0 };
});
