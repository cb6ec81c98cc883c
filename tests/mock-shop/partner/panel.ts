import { html } from "../pages/html.ts";
import type { Mock, Shop } from "../state.ts";
import { contractOf } from "./contracts.ts";
import { APP_HANDLE } from "./state.ts";

/** For a shop's form on the home page, while the app has its Partner settings. */
export function billingPanel({ partner }: Mock, shop: Shop) {
  if (!partner.isInUse || !shop.installed) return undefined;
  const contract = contractOf(shop);
  const state = contract?.frozen ? ", frozen" : contract?.inTrial ? ", in trial" : "";
  const { length: reports } = shop.billing.usage;
  return html`<p>
      <a href="/admin.shopify.com/store/${shop.handle}/charges/${APP_HANDLE}/pricing_plans">Plan</a>:
      ${contract?.plan.name ?? "none"}${state}${reports > 0 && ` · Usage reports: ${reports}`}
    </p>
    <div class="row">
      ${billingButtons(shop).map(({ label }) => html`<button name="action" value="${label}">${label}</button>`)}
    </div>`;
}

export function billingButtons(shop: Shop) {
  const contract = contractOf(shop);
  if (!contract) return [];
  return [
    { label: "Pass 30 days", control: "passBillingDays", input: { days: 30 } },
    { label: "Cancel plan", control: "cancelPlan", input: {} },
    contract.frozen
      ? { label: "Unfreeze plan", control: "unfreezePlan", input: {} }
      : { label: "Freeze plan", control: "freezePlan", input: {} },
  ];
}
