import { expect, test } from "./fixtures.ts";

test("a staff member opens the app with no consent, and gets only what they may see @both", async ({
  page,
  dashboard,
  shop,
  stack,
}) => {
  const { view } = dashboard;
  await stack.installed(shop);
  await shop.actAs("Product Editor");
  await page.goto(await shop.adminUrl());
  if (!stack.embedded) await expect(page.getByRole("banner")).toContainText("Product Editor");
  await dashboard.go("Orders");
  await expect(view.locator("[data-error=not_permitted]")).toBeVisible();
  await dashboard.go("Products");
  await expect(view.getByRole("rowheader").first()).toBeVisible();
});

test("a click after the sign-in has run out goes through Shopify and ends on that page", async ({
  page,
  dashboard,
  shop,
  stack,
}) => {
  await dashboard.install(shop);
  await stack.sql(`UPDATE "StaffSession" SET "expiresAt" = now() WHERE "shopDomain" = $1`, shop.domain);
  await dashboard.go("Scopes");
  await expect(page.getByRole("rowheader", { name: /^Shipping/ })).toBeVisible();
  await expect(page).toHaveURL(`/shops/${shop.domain}/scopes`);
  expect((await shop.inspect()).counts).toMatchObject({ codeExchanges: 1, onlineGrants: 2 });
});
