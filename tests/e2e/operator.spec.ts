import { startStack } from "../support/stack.ts";
import { test as base, expect, expectAccessible } from "./fixtures.ts";

// Totals and the sign-in limit are global, so each test has an app to itself.
const test = base.extend({
  ownSettings: [{}, { option: true }],
  async own({ ownSettings }, use) {
    const stack = await startStack(ownSettings);
    await use(stack);
    await stack.close();
  },
});

async function signIn(page, password) {
  await page.getByLabel("Password").fill(password);
  const answered = page.waitForResponse((response) => response.request().method() === "POST");
  await page.getByRole("button", { name: "Sign in" }).click();
  await answered;
  await expect(page.locator("form[aria-busy=true]")).toHaveCount(0);
}

test("the operator sees totals and every install, with search, filters and paging", async ({ page, own }) => {
  const shop = own.shop("a-real.myshopify.com");
  await shop.configure({ name: "100% Wool", withheldScopes: ["read_orders"] });
  await own.installed(shop);
  await shop.sendWebhook("customers/redact");
  await own.sql(`INSERT INTO "Shop" (domain, status, scopes, "scopesAt", "installedAt", "grantedAt", "sessionsRevokedAt")
    SELECT 'b' || n || '.myshopify.com', CASE WHEN n < 103 THEN 'reconnect' ELSE 'active' END::"ShopStatus",
      '{write_products,read_orders}', now(), now(), now(), now() FROM generate_series(100, 169) n`);

  await page.goto(`${own.app.url}/operator`);
  await signIn(page, own.settings.OPERATOR_PASSWORD);
  const rows = page.getByRole("rowheader");
  await expect(page.getByRole("definition")).toHaveText(["68", "3", "0", "70"]);
  await expect(page.getByRole("row", { name: /100% Wool/ })).toContainText(/Missing read_orders.*customers\/redact/);
  await expect(rows).toHaveCount(50);
  await expectAccessible(page);
  await expect(page.getByRole("main")).not.toContainText(/plan/i);
  await page.getByRole("link", { name: "Next" }).click();
  await expect(rows).toHaveCount(21);
  await page.getByRole("link", { name: "Previous" }).click();
  await expect(rows.first()).toContainText("100% Wool");

  for (const [q, filter, count] of [
    ["", "Reconnect", 3],
    ["%", "All installs", 1],
    ["B16", "Non expiring", 10],
    ["", "Missing scopes", 1],
    ["b100.myshopify.com", "Active", 0],
  ]) {
    await page.getByRole("searchbox").fill(q);
    await page.getByLabel("Filter").selectOption({ label: filter });
    await page.getByRole("button", { name: "Search" }).click();
    await expect(page).toHaveURL((url) => url.searchParams.get("q") === q);
    await expect(page.getByRole("status", { name: "Loading" })).toHaveCount(0);
    await expect(rows).toHaveCount(count);
  }

  expect((await page.request.get(`${own.app.url}/api/shops/${shop.domain}`)).status()).toBe(401);
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page.getByLabel("Password")).toBeVisible();
});

test.describe("with billing on", () => {
  test.use({ ownSettings: { SHOPIFY_PARTNER_ID: "1", SHOPIFY_PARTNER_TOKEN: "partner-token-of-the-organisation" } });

  test("the operator sees installs per day, shops per plan and a page for each shop", async ({ page, own }) => {
    const plans = [{ handle: "pro", name: "Pro", price: 29, trialDays: 14 }];
    const [paying, browsing, gone] = [await own.installed(), await own.installed(), await own.installed()];
    await paying.shop.configureBilling({ plans });
    await paying.shop.subscribe("pro");
    await paying.shop.sendWebhook("customers/redact");
    for (const { shop, visitor } of [paying, browsing, gone]) await visitor.json(`/api/shops/${shop.domain}/plan`);
    await gone.shop.uninstall();
    await gone.shop.sendWebhook("shop/redact");

    const shopPage = `${own.app.url}/operator/shops/${paying.shop.domain}`;
    expect(await (await page.request.get(shopPage)).text()).not.toContain("read_orders");
    await page.goto(`${own.app.url}/operator`);
    await signIn(page, own.settings.OPERATOR_PASSWORD);
    await expect(page.getByRole("region", { name: "Last 30 days" })).toContainText(/3 installs.*1 uninstall/);
    const perPlan = page.getByRole("region", { name: "Shops per plan" });
    await expect(perPlan.getByRole("listitem")).toHaveText([/Pro 1 in trial\s*1/, /No plan\s*1/]);
    await expectAccessible(page);

    await perPlan.getByRole("link", { name: "Pro" }).click();
    await expect(page.getByRole("rowheader")).toHaveCount(1);
    await page.getByRole("rowheader").getByRole("link").click();
    await expect(page).toHaveURL(shopPage);
    await expect(page.getByRole("region", { name: "Install" })).toContainText(/Active.*Pro.*Trial until/);
    await expect(page.getByRole("region", { name: "Scopes" })).toContainText("read_orders");
    await expect(page.getByRole("region", { name: "Recent webhooks" })).toContainText("customers/redact");
    await expect(page.getByRole("region", { name: "Jobs" })).toBeVisible();
    await expectAccessible(page);

    await page.goto(`${own.app.url}/operator/shops/${gone.shop.domain}`);
    await expect(page.getByText("There is no page here")).toBeVisible();
  });
});

test("guessing is limited across instances, for a time", async ({ page, own }) => {
  for (const { url } of [own.app, await own.startApp()]) {
    await page.goto(`${url}/operator`);
    for (let guess = 0; guess < 5; guess++) await signIn(page, `guess ${guess}`);
    await expect(page.getByText("Wrong password.")).toBeVisible();
  }
  await signIn(page, own.settings.OPERATOR_PASSWORD);
  await expect(page.getByText("Too many attempts")).toBeVisible();
  await own.sql(`UPDATE "SignInLimit" SET "expiresAt" = now()`);
  await signIn(page, own.settings.OPERATOR_PASSWORD);
  await expect(page.getByRole("heading", { name: "Installs" })).toBeVisible();
});

test("changing the password signs operators out, and removing it closes the page", async ({ page, own }) => {
  await page.goto(`${own.app.url}/operator`);
  await signIn(page, own.settings.OPERATOR_PASSWORD);
  await expect(page.getByText("No installs found")).toBeVisible();
  // Cookies ignore the port, so these processes are sent the same one.
  await page.goto(`${(await own.startApp()).url}/operator`);
  await expect(page.getByText("No installs found")).toBeVisible();
  await page.goto(`${(await own.startApp({ OPERATOR_PASSWORD: "another password" })).url}/operator`);
  await expect(page.getByLabel("Password")).toBeVisible();
  await page.goto(`${(await own.startApp({ OPERATOR_PASSWORD: "" })).url}/operator`);
  await expect(page.getByText("closed until OPERATOR_PASSWORD is set")).toBeVisible();
});
