import { expect, expectAccessible, test } from "./fixtures.ts";

test.use({ settings: { SHOPIFY_PARTNER_ID: "1", SHOPIFY_PARTNER_TOKEN: "partner-token-of-the-organisation" } });

const plans = [
  { handle: "free", name: "Free", price: 0 },
  { handle: "basic", name: "Basic", price: 9 },
  { handle: "pro", name: "Pro", price: 29, trialDays: 14 },
];

test("a merchant buys a plan, tries it, downgrades and is frozen @both", async ({ page, shop, dashboard, stack }) => {
  await shop.configureBilling({ plans });
  await dashboard.install(shop);
  const bar = dashboard.view.getByRole("region", { name: "Plan", exact: true });
  async function buy(link, plan) {
    await bar.getByRole("link", { name: link }).click();
    await expect(page).toHaveURL(/\/admin\.shopify\.com\/store\/[\w-]+\/charges\/mock-app\/pricing_plans$/);
    await page.getByRole("button", { name: `Select ${plan}` }).click();
  }

  await expect(bar).toContainText("No plan");
  await buy("See plans", "Pro");
  await expect(bar).toContainText(/Pro.*Trial until/);
  if (!stack.embedded) await expectAccessible(page);

  await shop.passBillingDays(15);
  await buy("Change plan", "Free");
  await expect(bar).toContainText(/Pro.*Ends/);
  await expect(bar).not.toContainText("Trial");

  const app = page.url();
  await page.goto(`${stack.mockUrl}/?shop=${shop.domain}`);
  await page.getByRole("form", { name: shop.domain }).getByRole("button", { name: "Freeze plan" }).click();
  await expect(page.getByRole("status")).toContainText("Freeze plan: done");
  await page.goto(app);
  await expect(bar).toContainText("No plan");
  expect(await page.content()).not.toContain(stack.settings.SHOPIFY_PARTNER_TOKEN);
});

test("a shop without the plan is offered it, until it has it @both", async ({ page, shop, dashboard, embedded }) => {
  await shop.configureBilling({ plans });
  await dashboard.install(shop);
  await shop.subscribe("basic");
  const path = `/billing/${shop.domain}?shop=${shop.domain}&plans=pro`;
  const offer = embedded ? await shop.adminUrl(path) : path;
  await page.goto(offer);
  await expect(dashboard.view.locator("[data-error=plan_required]")).toContainText("not on the pro plan");
  await dashboard.view.getByRole("link", { name: "Choose a plan" }).click();
  await page.getByRole("button", { name: "Select Pro" }).click();
  await expect(dashboard.view.getByText("Trial until")).toBeVisible();

  await page.goto(offer);
  await expect(dashboard.view.getByRole("heading", { level: 1 })).toContainText("Shop");
});

test("a welcome link that is a path works inside the frame @embedded", async ({ page, shop, dashboard }) => {
  await shop.configureBilling({ plans: [{ ...plans[1], welcomeLink: "/billing/return" }] });
  await dashboard.install(shop);
  await dashboard.view.getByRole("link", { name: "See plans" }).click();
  await page.getByRole("button", { name: "Select Basic" }).click();
  await expect(dashboard.view.getByRole("region", { name: "Plan", exact: true })).toContainText("Basic");
});

test("pages work while the plan cannot be read, and do not claim that there is none", async ({
  page,
  shop,
  dashboard,
}) => {
  await shop.failBilling("partner", { status: 401, times: Infinity });
  await dashboard.install(shop);
  await expect(page.getByRole("region", { name: "Plan", exact: true })).toContainText("Shopify cannot say");
  await shop.clearBillingFaults();
});
