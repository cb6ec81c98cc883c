import { expect, test } from "../e2e/fixtures.ts";

test("the overview shows the copy, and follows a sync without a reload @both", async ({ dashboard, shop }) => {
  await shop.empty();
  await shop.generateProducts(3);
  await dashboard.install(shop);
  const card = dashboard.view.getByRole("region", { name: "Local copy" });
  const bar = card.getByRole("progressbar");
  await expect(card.getByRole("definition")).toHaveText(["Up to date", "3", /\d{4}/]);

  await shop.generateProducts(997);
  // Slow enough to be seen part of the way.
  await shop.configure({ apiDelayMs: 1000 });
  await card.getByRole("button", { name: "Sync now" }).click();
  await expect.poll(async () => Number(await bar.getAttribute("value")) % 1).toBeGreaterThan(0);
  await shop.configure({ apiDelayMs: 0 });
  await expect(card.getByRole("definition")).toHaveText(["Up to date", "1,000", /\d{4}/]);
  await expect(bar).toHaveAttribute("value", "1");
});
