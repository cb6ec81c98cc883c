#!/usr/bin/env node
// Makes a new project from this one. Plain JavaScript with no dependencies, because npx may run it on Node 20.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const source = fileURLToPath(new URL("../..", import.meta.url));
const usage = "Give one argument: the folder for the new app, such as my-app.";

// A package holds none of the local files, but this may also be run from a working checkout.
const local =
  /(^|\/)(node_modules|\.(git|next|vercel|shopify|data|node|npmignore|env(?!\.example$)[^/]*)|test-results|next-env\.d\.ts|[^/]*\.(tgz|tsbuildinfo))$|^lib\/shops\/generated$/;
const scaffolder = ["scripts/create", "tests/tooling/create.test.ts"];

try {
  const args = process.argv.slice(2);
  if (args[0] === "--help" || args[0] === "-h") console.log(usage);
  else if (args.length !== 1 || !args[0] || args[0].startsWith("-")) throw new Error(usage);
  else create(args[0]);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

function create(folder) {
  const target = path.resolve(folder);
  const name = packageName(path.basename(target));
  if (fs.existsSync(target)) {
    if (!fs.statSync(target).isDirectory()) throw new Error(`${folder} is a file. Choose a new or empty folder.`);
    if (fs.readdirSync(target).length > 0) throw new Error(`${folder} is not empty. Choose a new or empty folder.`);
  }

  const manifest = JSON.parse(read("package.json"));
  const lockfile = JSON.parse(read("package-lock.json"));
  for (const record of [manifest, lockfile, lockfile.packages[""]]) {
    Object.assign(record, { name, version: "0.1.0" });
    delete record.bin;
  }
  delete manifest.description;
  delete manifest.scripts.prepare;
  delete lockfile.packages[""].hasInstallScript;
  const rewritten = {
    "package.json": `${JSON.stringify(manifest, null, 2)}\n`,
    "package-lock.json": `${JSON.stringify(lockfile, null, 2)}\n`,
    ".gitignore": read(".gitignore"),
    "shopify.app.toml": read("shopify.app.toml").replace(/^name = .*/m, `name = "${name}"`),
  };

  for (const file of listFiles("")) {
    fs.mkdirSync(path.dirname(path.join(target, file)), { recursive: true });
    fs.copyFileSync(path.join(source, file), path.join(target, file));
  }
  for (const [file, text] of Object.entries(rewritten)) fs.writeFileSync(path.join(target, file), text);
  console.log(`Created ${name}. Next:\n\n  cd ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}\n  npm run dev\n`);
}

function packageName(folderName) {
  const words = folderName
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join("-").slice(0, 214) ?? "my-app";
}

function listFiles(folder) {
  return fs.readdirSync(path.join(source, folder), { withFileTypes: true }).flatMap((entry) => {
    const file = path.posix.join(folder, entry.name);
    if (local.test(file) || scaffolder.includes(file)) return [];
    return entry.isDirectory() ? listFiles(file) : [file];
  });
}

function read(file) {
  if (fs.existsSync(path.join(source, file))) return fs.readFileSync(path.join(source, file), "utf8");
  const packed = path.join(source, "scripts/create/packed.json");
  if (!fs.existsSync(packed)) throw new Error(`This package lacks ${file}. Pack it again without --ignore-scripts.`);
  return JSON.parse(fs.readFileSync(packed, "utf8"))[file];
}
