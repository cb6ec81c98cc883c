import { expect, test } from "./fixtures.ts";

test("the frame keeps working after its ID token has expired, with no cookie @embedded", async ({
  page,
  context,
  dashboard,
  shop,
}) => {
  const { view } = dashboard;
  await dashboard.install(shop);
  const frame = page.frames()[1];
  const expired = await shop.idToken({ exp: Math.floor(Date.now() / 1000) - 60 });

  // As a reload of the frame would, a minute later.
  const bounced = page.waitForRequest(/\/auth\/bounce/);
  await frame.evaluate((path) => location.assign(path), `/shops/${shop.domain}/scopes?id_token=${expired}`);
  await bounced;
  await expect(view.getByRole("rowheader", { name: /^Shipping/ })).toBeVisible();

  // A fetch that goes out with a stale token is told to retry.
  await page.route("**/api/shops", (route) => route.continue({ headers: { authorization: `Bearer ${expired}` } }), {
    times: 1,
  });
  const { shops } = await frame.evaluate(async () => (await fetch("/api/shops")).json());
  expect(shops).toMatchObject([{ domain: shop.domain }]);

  await dashboard.go("Overview");
  await expect(view.getByText("Token expires")).toBeVisible();
  expect(await context.cookies()).toEqual([]);
  expect((await shop.inspect()).counts.tokenExchanges).toBe(1);
});

test("declining a scope in the admin's dialog changes nothing @embedded", async ({ page, dashboard, shop }) => {
  await dashboard.install(shop);
  await dashboard.go("Scopes");
  await dashboard.view.getByLabel("Grant read_themes").click();
  await page.getByRole("button", { name: "Decline" }).click();
  await expect(dashboard.view.locator("[data-scope=read_themes]")).toContainText("Optional");
  expect((await shop.inspect()).scopes).not.toContain("read_themes");
});
