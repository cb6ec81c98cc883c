import { createRequire } from "node:module";
import { defineConfig } from "vitest/config";
import { standInSettings } from "./lib/config/app-settings.ts";
import { PINNED_FOLDERS } from "./tests/support/pinned.ts";

const pinned = PINNED_FOLDERS.map((folder) => `${folder}/**/*.test.ts`);

export default defineConfig({
  resolve: {
    alias: [
      { find: "@", replacement: import.meta.dirname },
      // Vite would pick another build of graphql than Node does, and the two reject each other's schemas.
      { find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") },
    ],
  },
  test: {
    // Generous, because no test measures speed and CI machines are often busy.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
    // For a test that calls the app's code in its own process.
    env: standInSettings(),
    // Integration tests start app processes of their own.
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: "app", include: ["tests/**/*.test.ts"], exclude: pinned } },
      { extends: true, test: { name: "starter", include: pinned, env: { TEST_PINNED: "true" } } },
    ],
  },
});
