import { expect, expectAccessible, test } from "./fixtures.ts";

test("the operator sees jobs with their errors and no payload, and retries one", async ({ page, stack }) => {
  const { shop } = await stack.installed();
  const name = `<b>${"long".repeat(20)}</b>`;
  await expect(stack.runJob(shop, name, { email: "private@example.com" })).rejects.toThrow("No job is named");

  await page.goto("/operator/jobs");
  await page.getByLabel("Password").fill(stack.settings.OPERATOR_PASSWORD);
  await page.getByRole("button", { name: "Sign in" }).click();
  const job = page.getByRole("listitem").filter({ hasText: shop.domain });
  await expect(job).toContainText(`No job is named "${name}"`);
  await expect(job).toContainText(/^Failed.*Attempt 1/);
  expect(await page.content()).not.toContain("private@example.com");
  await expectAccessible(page);

  await page.getByRole("link", { name: /^Running/ }).click();
  await expect(page.getByRole("heading", { name: "Running jobs" })).toBeVisible();
  await expect(job).toHaveCount(0);
  await page.getByRole("link", { name: /^Failed/ }).click();

  // As if a deployment had mended it.
  await stack.sql(
    `UPDATE pgboss.job SET data = data || '{"name": "app/uninstall"}' WHERE singleton_key = $1`,
    shop.domain,
  );
  await job.getByRole("button", { name: "Retry" }).click();
  await expect(job).toHaveCount(0);
  await stack.jobsDone(shop);
  await expect
    .poll(stack.app.events)
    .toContainEqual(expect.objectContaining({ event: "job.ran", shop: shop.domain, attempt: 2 }));
});
