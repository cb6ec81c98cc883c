// The life of a shop's App Pricing contract. Each change goes into the events feed; none sends a webhook.
import { plans as appPlans } from "../../app/plans.ts";
import { Refusal } from "../http.ts";
import type { Shop } from "../state.ts";
import { type Contract, DAY_MS, type Plan, Plans } from "./state.ts";

export const plansOf = (shop: Shop): Plan[] => shop.billing.options.plans ?? Plans.parse(appPlans);
export const isFree = (plan: Plan) => plan.price === 0 && Object.keys(plan.meters).length === 0;

const cycleFrom = (start: number, { period }: Plan) => ({
  start,
  end: start + (period === "ANNUAL" ? 365 : 30) * DAY_MS,
});

function record({ billing }: Shop, type: string, plan?: Plan, at = Date.now()): void {
  billing.events.push({ id: billing.events.length + 1, type, at, plan });
}

/** The contract as it stands now, after every trial and cycle that has run out. */
export function contractOf(shop: Shop): Contract | undefined {
  const { billing } = shop;
  while (billing.contract && !billing.contract.frozen && billing.contract.period.end <= Date.now()) {
    const { plan, next = plan, period } = billing.contract;
    const at = Math.max(period.end, billing.events.at(-1)?.at ?? 0);
    if (next === "cancel") {
      end(shop, at);
      break;
    }
    spendTrial(shop);
    billing.contract = { plan: next, period: cycleFrom(period.end, next), inTrial: false, frozen: false };
    if (next !== plan) record(shop, "SUBSCRIPTION_UPDATED", next, at);
  }
  return billing.contract;
}

export function requireContract(shop: Shop): Contract {
  const contract = contractOf(shop);
  if (!contract) throw new Refusal(409, `${shop.domain} has no subscription.`);
  return contract;
}

/** The merchant approves a plan. It starts at once, except that a free plan waits for a paid cycle's end. */
export function subscribe(shop: Shop, handle: string): Plan {
  if (!shop.installed) throw new Refusal(409, `The app is not installed on ${shop.domain}.`);
  const plan = plansOf(shop).find((offered) => offered.handle === handle);
  if (!plan) throw new Refusal(404, `The app has no plan "${handle}". Plans are in tests/app/plans.ts.`);

  const current = contractOf(shop);
  if (current?.frozen) throw new Refusal(409, `${shop.domain} is frozen, so it cannot change its plan.`);
  if (current && !current.inTrial && !isFree(current.plan) && isFree(plan)) {
    current.next = plan;
    record(shop, "SUBSCRIPTION_CANCELLATION_SCHEDULED", current.plan);
    return plan;
  }
  spendTrial(shop);
  const start = Date.now();
  const trialMs = plan.trialDays * DAY_MS - usedTrialMs(shop);
  const period = trialMs > 0 ? { start, end: start + trialMs } : cycleFrom(start, plan);
  shop.billing.contract = { plan, period, inTrial: trialMs > 0, frozen: false };
  record(shop, current ? "SUBSCRIPTION_UPDATED" : "SUBSCRIPTION_CREATED", plan);
  return plan;
}

export function cancel(shop: Shop, atCycleEnd: boolean): void {
  const contract = requireContract(shop);
  if (atCycleEnd) {
    contract.next = "cancel";
    record(shop, "SUBSCRIPTION_CANCELLATION_SCHEDULED", contract.plan);
  } else end(shop);
}

export function setFrozen(shop: Shop, frozen: boolean): void {
  const contract = requireContract(shop);
  if (contract.frozen === frozen) return;
  contract.frozen = frozen;
  record(shop, frozen ? "SUBSCRIPTION_FROZEN" : "SUBSCRIPTION_UNFROZEN", contract.plan);
}

/** Moves the shop's billing history into the past, so that the app and the mock can keep the true clock. */
export function passTime(shop: Shop, ms: number): void {
  const { billing } = shop;
  const period = contractOf(shop)?.period;
  if (period) Object.assign(period, { start: period.start - ms, end: period.end - ms });
  billing.trialUsed.at -= ms;
  billing.uninstalledAt -= ms;
  for (const past of [...billing.events, ...billing.usage]) past.at -= ms;
  // What falls due is dated now, or a reader who is up to date with the feed would never see it.
  const known = billing.events.length;
  contractOf(shop);
  for (const event of billing.events.slice(known)) event.at = Date.now();
}

export function recordInstall(shop: Shop): void {
  record(shop, "RELATIONSHIP_INSTALLED");
}

/** An uninstall cancels the contract for good. */
export function recordUninstall(shop: Shop): void {
  if (contractOf(shop)) end(shop);
  shop.billing.uninstalledAt = Date.now();
  record(shop, "RELATIONSHIP_UNINSTALLED");
}

function end(shop: Shop, at?: number): void {
  spendTrial(shop);
  shop.billing.ended = shop.billing.contract;
  record(shop, "SUBSCRIPTION_CANCELED", shop.billing.contract?.plan, at);
  shop.billing.contract = undefined;
}

/** Used trial days are remembered for 180 days, across plans and reinstalls. */
function usedTrialMs({ billing: { trialUsed } }: Shop): number {
  return Date.now() - trialUsed.at < 180 * DAY_MS ? trialUsed.ms : 0;
}

function spendTrial(shop: Shop): void {
  const { contract } = shop.billing;
  if (!contract?.inTrial) return;
  const at = Math.min(Date.now(), contract.period.end);
  shop.billing.trialUsed = { ms: usedTrialMs(shop) + at - contract.period.start, at };
}
