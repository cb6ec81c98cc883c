import { expect, expectAccessible, test } from "../e2e/fixtures.ts";

test.beforeEach(async ({ shop, dashboard, stack }) => {
  await shop.empty();
  await shop.createProduct({ title: "Mug", variants: [{ title: "Blue", inventoryQuantity: 3 }] });
  await dashboard.install(shop);
  await stack.jobsDone(shop);
  await dashboard.go("Low stock");
});

test("a merchant tags a product that is low", async ({ shop, dashboard: { view } }) => {
  await view.getByRole("button", { name: "Tag" }).click();
  await expect(view.getByText("Tagged.")).toBeVisible();
  expect(await shop.products()).toMatchObject([{ title: "Mug", tags: ["low-stock"] }]);
});

test("the threshold is checked and saved, and other staff get no form for it", async ({ shop, dashboard }) => {
  const { view } = dashboard;
  const threshold = view.getByLabel("Threshold");
  await threshold.fill("a few");
  await threshold.press("Enter");
  await expect(threshold).toHaveAttribute("aria-invalid", "true");
  await threshold.fill("2");
  await threshold.press("Enter");
  await expect(view.getByText("Nothing is low")).toBeVisible();

  await dashboard.signIn(shop, "Product Editor");
  await dashboard.go("Low stock");
  await expect(view.getByRole("heading", { name: "2 or fewer in stock" })).toBeVisible();
  await expect(threshold).toHaveCount(0);
});

test("restocking and the stock by location need the paid plan", async ({ page, shop, dashboard }) => {
  const { view } = dashboard;
  await view.getByRole("button", { name: "Restock" }).click();
  await expect(view.getByRole("link", { name: "Choose a plan" })).toBeVisible();
  await view.getByRole("link", { name: "Mug - Blue" }).click();
  await expect(view.getByRole("heading", { name: "Upgrade" })).toBeVisible();
  await view.getByRole("link", { name: "Choose a plan" }).click();
  await page.getByRole("button", { name: "Select Pro" }).click();

  await dashboard.go("Low stock");
  await view.getByRole("link", { name: "Mug - Blue" }).click();
  await expect(view.getByRole("region", { name: "Mug - Blue" }).getByRole("definition")).toHaveText(["3"]);
  await dashboard.go("Low stock");
  await view.getByRole("button", { name: "Restock" }).click();
  await expect.poll(() => shop.variants()).toMatchObject([{ inventoryQuantity: 13 }]);
});

test("the page is accessible @standalone", async ({ page, dashboard }) => {
  await expect(dashboard.view.getByRole("rowheader")).toHaveText(["Mug - Blue"]);
  await expectAccessible(page);
});
