import type { AnyJob } from "../jobs/job.ts";
import { tagDaily } from "./tag-daily.ts";
import { variants } from "./variants.ts";

/** Your jobs. The worker runs only these, and those that a webhook handler names. See docs/jobs.md. */
export const jobs: AnyJob[] = [tagDaily, ...variants.jobs];
