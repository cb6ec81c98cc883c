import type { AnyJob } from "../jobs/job.ts";
import { tagDaily } from "./tag-daily.ts";
import { variants } from "./variants.ts";

/** Every job of your app. The worker runs only what is listed here. See docs/jobs.md. */
export const jobs: AnyJob[] = [tagDaily, ...variants.jobs];
