import type { AnyJob } from "../jobs/job.ts";

/** Every job of your app. The worker runs only what is listed here. See docs/jobs.md. */
export const jobs: AnyJob[] = [
  // One job on each line.
];
