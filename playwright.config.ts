import { defineConfig, type Project } from "@playwright/test";
import { readAppToml } from "./tests/mock-shop/app-config.ts";
import { PINNED_FOLDERS } from "./tests/support/pinned.ts";

const pinned = PINNED_FOLDERS.map((folder) => `${folder}/**/*.spec.ts`);
const { embedded } = readAppToml(process.env.TEST_CLIENT_ID);
const pinnedModes = [
  // To save time, a new project runs the browser tests that it inherits in its own mode alone.
  embedded,
  !embedded, // starter only
];

// There is no webServer: each worker's fixtures start an app and a mock shop. Run this through `npm test`.
export default defineConfig<object, { embedded: boolean }>({
  testDir: "tests",
  testMatch: "**/*.spec.ts",
  outputDir: "test-results/browser",
  fullyParallel: true,
  workers: 2,
  // Generous, because no test measures speed and CI machines are often busy.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    launchOptions: { executablePath: process.env.TEST_BROWSER || undefined },
    trace: "retain-on-failure",
  },
  projects: [
    ...modes(embedded, { testIgnore: pinned }),
    ...modes(false, { testMatch: pinned, metadata: { pinned: true } }).filter(({ use }) =>
      pinnedModes.includes(use.embedded),
    ),
  ],
});

/** A test runs in the default mode, unless its title has the tag @standalone, @embedded or @both. */
function modes(embeddedByDefault: boolean, files: Project) {
  return [false, true].map((embedded) => {
    const [name, other] = embedded ? ["embedded", "standalone"] : ["standalone", "embedded"];
    const tests =
      embedded === embeddedByDefault ? { grepInvert: RegExp(`@${other}`) } : { grep: RegExp(`@both|@${name}`) };
    return { name, ...files, ...tests, use: { embedded } };
  });
}
