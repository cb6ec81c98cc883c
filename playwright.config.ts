import { defineConfig } from "@playwright/test";

// There is no webServer: each worker's fixtures start an app and a mock shop. Run this through `npm test`.
export default defineConfig<object, { embedded: boolean }>({
  testDir: "tests",
  testMatch: "**/*.spec.ts",
  outputDir: "test-results/browser",
  fullyParallel: true,
  workers: 2,
  // Generous, because no test measures speed and CI machines are often busy.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    launchOptions: { executablePath: process.env.TEST_BROWSER || undefined },
    trace: "retain-on-failure",
  },
  projects: [
    { name: "standalone", grepInvert: /@embedded/ },
    { name: "embedded", grep: /@both|@embedded/, use: { embedded: true } },
  ],
});
