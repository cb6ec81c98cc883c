import { bodyFields, type Incoming, Refusal, type Reply, redirect, refuseCrossSite } from "../http.ts";
import { adminPath } from "../oauth.ts";
import { html, page } from "../pages/html.ts";
import type { Mock, Shop } from "../state.ts";
import { cancel, contractOf, plansOf, subscribe } from "./contracts.ts";
import { APP_HANDLE, type Contract, type Plan } from "./state.ts";

/** /store/{name}/charges/{app handle}/pricing_plans */
export function planPage(mock: Mock, shop: Shop, request: Incoming, appHandle: string): Reply {
  if (appHandle !== APP_HANDLE) throw new Refusal(404, `No app has the handle "${appHandle}".`);
  if (!shop.installed) throw new Refusal(404, `The app is not installed on ${shop.domain}.`);
  if (request.method === "POST") {
    refuseCrossSite(request);
    const { plan } = bodyFields(request);
    if (plan) return redirect(welcomeUrl(mock, shop, subscribe(shop, String(plan))));
    cancel(shop, true);
    return redirect(request.url.pathname);
  }

  const contract = contractOf(shop);
  return page(
    "Select a plan",
    html`<main class="narrow">
      <form method="post" class="card">
        <div>
          <h1>Select a plan</h1>
          <p class="muted">${mock.app.name} · ${shop.domain} · Nobody is charged.</p>
        </div>
        <ul class="scopes">${plansOf(shop).map((plan) => offer(plan, contract))}</ul>
        <div class="row end">
          ${contract && !contract.next && html`<button>Cancel at the cycle's end</button>`}
          <a class="button" href="${adminPath(mock, shop)}">Back to the app</a>
        </div>
      </form>
    </main>`,
  );
}

function offer({ handle, name, price, period, trialDays, meters }: Plan, contract?: Contract) {
  const terms = [
    `$${price} ${period === "ANNUAL" ? "a year" : "every 30 days"}`,
    ...Object.entries(meters).map(([meter, perUnit]) => `$${perUnit} per ${meter}`),
    ...(trialDays > 0 ? [`${trialDays}-day trial`] : []),
  ];
  const isCurrent = contract?.plan.handle === handle;
  return html`<li class="row spread">
    <div><h2>${name}</h2><p class="muted">${terms.join(" · ")}</p></div>
    ${isCurrent && html`<span class="badge good">${contract.next ? "Ends with this cycle" : "Current plan"}</span>`}
    ${(!isCurrent || !!contract.next) && html`<button name="plan" value="${handle}" class="primary">Select ${name}</button>`}
  </li>`;
}

/** A path opens in the admin and gets `plan_handle`. An absolute address also gets `shop`. Neither is signed. */
function welcomeUrl(mock: Mock, shop: Shop, plan: Plan): string {
  const link = plan.welcomeLink ?? `${mock.app.url}/billing/return`;
  const query = new URLSearchParams({ plan_handle: plan.handle });
  const isPath = link.startsWith("/");
  if (!isPath) query.set("shop", shop.domain);
  return `${isPath ? adminPath(mock, shop) : ""}${link}${link.includes("?") ? "&" : "?"}${query}`;
}
