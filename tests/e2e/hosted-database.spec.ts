import { execFileSync } from "node:child_process";
import { isolatedEnv } from "../support/app.ts";
import { type Host, startHost } from "../tooling/hosted-database.ts";
import { test as base, expect } from "./fixtures.ts";

const test = base.extend<object, { hosted: Awaited<ReturnType<Host["newDatabase"]>> & { ca: string } }>({
  hosted: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const host = await startHost();
      await use({ ...(await host.newDatabase()), ca: host.ca });
      await host.stop();
    },
    { scope: "worker", timeout: 180_000 },
  ],
  settings: [
    async ({ hosted }, use) => {
      // As Supabase's integration names it.
      const POSTGRES_URL = `${hosted.url}?sslmode=require&supa=base-pooler.x`;
      const settings = { DATABASE_URL: "", POSTGRES_URL, DATABASE_CA: hosted.ca };
      execFileSync(process.execPath, ["scripts/migrate.ts"], { env: isolatedEnv(settings) });
      await use(settings);
    },
    { scope: "worker", timeout: 180_000 },
  ],
});

test("a shop installs and shows its data on a hosted database with a private CA @both", async ({
  dashboard,
  shop,
  hosted,
}) => {
  const { view } = dashboard;
  const before = new Date();
  await dashboard.install(shop);

  await dashboard.go("Scopes");
  await expect(view.locator("[data-scope=read_products]")).toContainText("Granted");
  for (const page of ["Products", "Orders"]) {
    await dashboard.go(page);
    await expect(view.getByRole("heading", { level: 1 })).toHaveText(page);
    await expect(view.getByRole("row").nth(10)).toBeVisible();
  }

  const [row] = await hosted.sql(`SELECT status, "installedAt" FROM "Shop" WHERE domain = '${shop.domain}'`);
  expect(row.status).toBe("active");
  // The server's zone is hours from UTC.
  expect(Math.abs(row.installedAt - before)).toBeLessThan(10 * 60_000);
});
