import type { Plan } from "@/lib/billing/plan.ts";
import { formatDate, formatEnum } from "../_ui/format.ts";
import { Badge } from "../_ui/parts.tsx";

export const planName = (handle: string | null) => (handle ? formatEnum(handle.replaceAll("-", " ")) : "No plan");

export function PlanLabel({ plan, timeZone }: { plan: Plan | null; timeZone: string }) {
  return (
    <span className="inline-flex flex-wrap items-center justify-end gap-x-2 gap-y-1">
      <Badge tone={plan ? "info" : undefined}>{planName(plan?.handle ?? null)}</Badge>
      {plan?.trialEndsAt && <span>Trial until {formatDate(plan.trialEndsAt, timeZone)}</span>}
      {plan?.endsAt && <span>Ends {formatDate(plan.endsAt, timeZone)}</span>}
    </span>
  );
}
