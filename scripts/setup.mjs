// Runs before the npm scripts, so that they work in a bare clone. It must run on Node 20 with nothing installed.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { lock } from "./lib/lock.mjs";
import { downloadPackage, npm } from "./lib/npm.mjs";

const nodeVersion = "24.21.0";
const root = fileURLToPath(new URL("..", import.meta.url));

try {
  if (!process.env.VERCEL) await setUp();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

async function setUp() {
  if (!(await lock(`setup ${root}`, 1000))) {
    console.log("Waiting for another command to finish installing…");
    await lock(`setup ${root}`, Number.POSITIVE_INFINITY);
  }
  // The scripts are TypeScript, which Node runs by itself from 22.18 on.
  const linked = path.join(root, "node_modules/.bin", process.platform === "win32" ? "node.exe" : "node");
  const node = !process.features.typescript || fs.existsSync(linked) ? downloadNode() : undefined;

  if (!isInstalled()) {
    console.log("Installing dependencies (about a minute)…");
    // With the newer Node first on the path, since npm skips optional packages that an older one cannot run.
    if (node) process.env.PATH = `${path.dirname(node)}${path.delimiter}${process.env.PATH}`;
    npm(["ci", "--include=dev", "--no-audit", "--no-fund", "--loglevel=error"], { cwd: root, stdio: "inherit" });
  }
  // npm looks in node_modules/.bin first, so from here on every script runs on that Node.
  if (node && !fs.existsSync(linked)) {
    fs.rmSync(linked, { force: true });
    if (process.platform === "win32") fs.copyFileSync(node, linked);
    else fs.symlinkSync(path.relative(path.dirname(linked), node), linked);
  }
}

function downloadNode() {
  // Not under node_modules, which `npm ci` empties.
  const destination = path.join(root, ".node", nodeVersion);
  if (!fs.existsSync(destination)) {
    console.log(`Downloading Node ${nodeVersion} into .node/, for this project only (you have ${process.version})…`);
    const target = `${process.platform.replace("win32", "win")}-${process.arch}`;
    const name = target === "darwin-arm64" ? `node-bin-${target}` : `node-${target}`;
    try {
      downloadPackage({ spec: `${name}@${nodeVersion}`, destination });
    } catch (error) {
      throw new Error(`${error.message}\nInstall Node 24 yourself, then run this again.`);
    }
  }
  // Or Shopify's CLI would take the folder for a project, and run `npm install` in it.
  fs.rmSync(path.join(destination, "package.json"), { force: true });
  return path.join(destination, "bin", process.platform === "win32" ? "node.exe" : "node");
}

function isInstalled() {
  const packagesIn = (file) => JSON.parse(fs.readFileSync(path.join(root, file), "utf8")).packages;
  // npm writes this record last, so an interrupted install has none.
  if (!fs.existsSync(path.join(root, "node_modules/.package-lock.json"))) return false;
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([folder, { version, optional, devOptional }]) =>
      folder === "" || (installed[folder] ? installed[folder].version === version : optional || devOptional),
  );
}
