import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { npm } from "../../scripts/lib/npm.mjs";
import { root } from "../../scripts/lib/paths.ts";
import { sourceStamp } from "../../scripts/test/build.ts";
import { temporaryFolder } from "./support.ts";

test.each([
  ["app/shops/[shop]/page.tsx", true],
  ["app/.well-known/route.ts", true],
  ["components/own.tsx", true],
  ["shopify.app.toml", false],
  ["package-lock.json", true],
  ["tests/app/own.test.ts", false],
  ["test-results/vitest.json", false],
  [".data/secrets.json", false],
])("whether a change to %s needs a new build: %s", (file, needed) => {
  const project = temporaryFolder();
  fs.mkdirSync(path.dirname(path.join(project, file)), { recursive: true });
  const stamps = ["one", "two"].map((text) => {
    fs.writeFileSync(path.join(project, file), text);
    return sourceStamp(project);
  });
  expect(stamps[0] !== stamps[1]).toBe(needed);
});

test("Shopify's CLI, which runs `npm install` beside every package.json up to three deep, harms no local folder", () => {
  const patterns = ["{.,}*/package.json", "{.,}*/{.,}*/package.json"];
  const folders = fs.globSync(patterns, { cwd: root }).map((file) => path.dirname(file).replaceAll("\\", "/"));
  expect(folders).toContain(".next");
  // Next.js empties its dev folder whenever it starts.
  for (const folder of folders.filter((folder) => !/^node_modules|^\.next\/dev$/.test(folder))) {
    const copy = temporaryFolder();
    for (const file of fs.globSync(["package.json", ".npmrc", "node_modules"], { cwd: path.join(root, folder) })) {
      fs.cpSync(path.join(root, folder, file), path.join(copy, file), { recursive: true, verbatimSymlinks: true });
    }
    const contents = () => fs.globSync(["*", "node_modules/*", "node_modules/@*/*"], { cwd: copy }).sort();
    const before = contents();
    npm(["install", "--offline"], { cwd: copy });
    expect(contents(), folder).toEqual(before);
  }
});
