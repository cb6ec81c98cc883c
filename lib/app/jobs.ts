import type { AnyJob } from "../jobs/job.ts";
import { productCopy } from "../samples/product-copy.ts"; // sample

/** Your jobs. The worker runs only these, and those that a webhook handler names. See docs/jobs.md. */
export const jobs: AnyJob[] = [
  // One job on each line.
  ...productCopy.jobs, // sample
];
