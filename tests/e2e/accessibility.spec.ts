import { expectAccessible, test } from "./fixtures.ts";

for (const path of ["/", "/install?shop=", "/shops", "/operator", "/unavailable", "/uninstalled", "/no-such-page"]) {
  test(`${path} is accessible when signed out`, async ({ page }) => {
    await page.goto(path);
    await expectAccessible(page);
  });
}

for (const path of ["/shops", "/shops/SHOP", "/shops/SHOP/scopes?check=1", "/shops/other.myshopify.com"]) {
  test(`${path} is accessible when signed in, working or not`, async ({ page, dashboard, shop }) => {
    await shop.configure({
      name: "Averyveryverylongshopnamewithnospacesatallanywhereinit",
      withheldScopes: ["read_orders"],
    });
    await dashboard.install(shop);
    await page.goto(path.replace("SHOP", shop.domain));
    await expectAccessible(page);
    await shop.revokeTokens();
    await page.reload();
    await expectAccessible(page);
  });
}
