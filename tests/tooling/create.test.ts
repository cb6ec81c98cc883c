import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { npm } from "../../scripts/lib/npm.mjs";
import { root } from "../../scripts/lib/paths.ts";
import { runScript, temporaryFolder } from "./support.ts";

test("the packed starter makes a project with its own name, no local files and no scaffolder", () => {
  const folder = temporaryFolder();
  npm(["pack", "--ignore-scripts=false"], { cwd: root, env: { ...process.env, npm_config_pack_destination: folder } });
  execFileSync("tar", ["-xzf", ...fs.readdirSync(folder)], { cwd: folder });
  fs.writeFileSync(path.join(folder, "package/.env"), "APP_SECRET=mine");
  fs.cpSync(path.join(folder, "package/prisma"), path.join(folder, "package/.data"), { recursive: true });

  const app = path.join(folder, "Café Reviews");
  expect(runScript(path.join(folder, "package/scripts/create/main.mjs"), [app]).status).toBe(0);

  const read = (file: string) => fs.readFileSync(path.join(app, file), "utf8");
  for (const file of ["package.json", "package-lock.json", "shopify.app.toml"]) {
    expect(read(file)).toContain('"cafe-reviews"');
    expect(read(file)).not.toMatch(/next-shopify-starter|scripts\/create/);
  }
  expect(read(".gitignore")).toContain(".env*");
  const exists = (file: string) => fs.existsSync(path.join(app, file));
  expect([".env", ".data", "scripts/create", "tests/tooling/create.test.ts"].filter(exists)).toEqual([]);
  expect([".ci/run", ".github/workflows/ci.yml", "scripts/setup.mjs"].every(exists)).toBe(true);
});

test("a folder that is not empty is refused and left alone", () => {
  const folder = temporaryFolder();
  fs.writeFileSync(path.join(folder, "notes.txt"), "mine");
  expect(runScript("scripts/create/main.mjs", [folder])).toEqual({
    status: 1,
    output: expect.stringContaining("is not empty"),
  });
  expect(fs.readdirSync(folder)).toEqual(["notes.txt"]);
});
