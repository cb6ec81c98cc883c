import type { AnyJob } from "../jobs/job.ts";
import { productCopy } from "../samples/product-copy.ts"; // sample

/** Every job of your app. The worker runs only what is listed here. See docs/jobs.md. */
export const jobs: AnyJob[] = [
  // One job on each line.
  ...productCopy.jobs, // sample
];
