import type { PlanInput } from "../mock-shop/partner/state.ts";

/** What the mock shop sells while billing is on. Keep it the same as your plans in the Partner Dashboard. */
export const plans: PlanInput[] = [
  { handle: "free", name: "Free", price: 0 },
  { handle: "basic", name: "Basic", price: 9 },
  { handle: "pro", name: "Pro", price: 29, trialDays: 14, meters: { "email-sent": 0.01 } },
];
