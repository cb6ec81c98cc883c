// Does what a developer would: makes a project, builds examples/low-stock in it, tests it in both modes and upgrades it.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { listFiles } from "../create/project.mjs";
import { root } from "../lib/paths.ts";
import { main } from "../lib/run.ts";
import { hasSamples } from "../lib/samples.mjs";

/** The files of a new project that the example may replace. It may add any. */
const DEVELOPERS_OWN = /^(lib\/app\/|lib\/webhooks\/registry\.ts$|tests\/app\/|shopify\.app\.toml$)/;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "example-"));
const app = path.join(scratch, "low-stock");

await main(async () => {
  try {
    if (!hasSamples(root)) return console.log("This clone has become an app, so the example is not built on it.");
    makeApp();
    run("npm", "test");
    edit(app, "shopify.app.toml", (text) => text.replace("embedded = false", "embedded = true"));
    commit("Embed the app");
    run("npm", "test", "--", "tests/app");

    run("node", path.join(newerStarter(), "scripts/create/main.mjs"), "--upgrade");
    if (!git("diff", "--name-only", "HEAD^").includes("lib/log.ts")) throw new Error("The upgrade brought no fix.");
    run("npm", "run", "check");
  } finally {
    if (fs.existsSync(path.join(app, "test-results/browser"))) {
      fs.cpSync(path.join(app, "test-results/browser"), path.join(root, "test-results/example"), { recursive: true });
    }
    fs.rmSync(scratch, { recursive: true });
  }
});

function makeApp(): void {
  execFileSync(process.execPath, [path.join(root, "scripts/create/main.mjs"), app]);
  // Hard links stand in for an install. Turbopack would not follow a symbolic link out of the project.
  for (const folder of ["node_modules", ".node"].map((name) => path.join(root, name)).filter(fs.existsSync)) {
    if (spawnSync("cp", ["-al", folder, app]).status !== 0) execFileSync("cp", ["-af", folder, app]);
  }
  run("npm", "run", "samples:remove");
  commit("Remove the samples");

  fs.cpSync(path.join(root, "examples/low-stock"), app, { recursive: true });
  run("npm", "run", "generate");
  run("npm", "run", "db:migration", "--", "low_stock");
  const replaced = git("diff", "--name-only").split("\n");
  const starters = replaced.filter((file) => file && !DEVELOPERS_OWN.test(file));
  if (starters.length > 0) throw new Error(`The example changes files of the starter: ${starters.join(", ")}`);
  commit("Watch for low stock");
}

/** A starter with a fix, a new column, a changed sample, and changes to files that the example has changed too. */
function newerStarter(): string {
  const starter = path.join(scratch, "starter");
  for (const file of listFiles(root))
    fs.cpSync(path.join(root, file), path.join(starter, file), { verbatimSymlinks: true });
  edit(starter, "lib/log.ts", (text) => `// A fix.\n${text}`);
  edit(starter, "lib/samples/products.ts", (text) => `// A better sample.\n${text}`);
  edit(starter, "shopify.app.toml", (text) => text.replace("[auth]", "# A new remark.\n[auth]"));
  edit(starter, "prisma/schema.prisma", (text) => text.replace("model Shop {", "model Shop {\n  newer String?"));
  const migration = path.join(starter, "prisma/migrations/20261222000000_newer");
  fs.mkdirSync(migration);
  fs.writeFileSync(path.join(migration, "migration.sql"), 'ALTER TABLE "Shop" ADD COLUMN "newer" TEXT;\n');
  return starter;
}

function edit(project: string, file: string, change: (text: string) => string): void {
  const text = fs.readFileSync(path.join(project, file), "utf8");
  if (change(text) === text) throw new Error(`${file} no longer has the text that this script changes.`);
  fs.writeFileSync(path.join(project, file), change(text));
}

function run(command: string, ...args: string[]): void {
  if (spawnSync(command, args, { cwd: app, stdio: "inherit" }).status !== 0) {
    throw new Error(`\`${command} ${args.join(" ")}\` failed in the example.`);
  }
}

function git(...args: string[]): string {
  return execFileSync("git", args, { cwd: app, encoding: "utf8" });
}

function commit(subject: string): void {
  git("add", "--all");
  git("-c", "user.name=CI", "-c", "user.email=ci@example.com", "commit", "--no-gpg-sign", "--message", subject);
}
