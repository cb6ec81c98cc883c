import { failure } from "../faults.ts";
import type { Outcome, Reply } from "../http.ts";
import type { Mock } from "../state.ts";

/** Runs the work of one of the organisation's endpoints, unless a fault is queued for it. */
export async function withPartnerFaults(
  { partner }: Mock,
  endpoint: Mock["partner"]["faults"][number]["endpoint"],
  work: () => Reply | Promise<Reply>,
): Promise<Outcome> {
  const queued = partner.faults.find((entry) => entry.endpoint === endpoint && entry.fault.times > 0);
  if (!queued) return work();
  queued.fault.times--;
  if (queued.fault.afterEffect) await work();
  return failure(queued.fault);
}
