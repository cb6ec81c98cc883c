// Plain JavaScript with no dependencies, because scripts/setup.mjs uses it on Node 20 before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/**
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} options
 */
export function npm(args, options) {
  // On Windows npm is a batch file, which only a shell can start.
  const result =
    process.platform === "win32"
      ? spawnSync(`npm ${args.join(" ")}`, { ...options, shell: true })
      : spawnSync("npm", args, options);
  if (result.status !== 0) {
    throw new Error(`\`npm ${args.join(" ")}\` failed. ${result.error?.message ?? result.stderr ?? ""}`.trim());
  }
}

/**
 * Unless package.json has `workspaces`, Shopify's CLI runs `npm install` in every folder with a package.json of its own.
 * In a build that would delete the links to its packages.
 * @param {string} folder Next.js's output.
 */
export function keepNpmOut(folder) {
  for (const inner of [folder, path.join(folder, "build")].filter(fs.existsSync)) {
    fs.writeFileSync(path.join(inner, ".npmrc"), "dry-run=true\n");
  }
}

/**
 * Unpacks one npm package into `destination` without its dependencies or install scripts.
 * The folder appears all at once, so several processes may ask for it at the same time.
 * @param {{ spec: string, destination: string, only?: string, integrity?: string }} download
 */
export function downloadPackage({ spec, destination, only, integrity }) {
  fs.mkdirSync(path.dirname(destination), { recursive: true });
  const cwd = fs.mkdtempSync(`${destination}-partial-`);
  try {
    npm(["pack", spec, "--prefer-offline", "--loglevel=error"], { cwd });
    const [tarball = ""] = fs.readdirSync(cwd);
    const hash = createHash("sha512").update(fs.readFileSync(path.join(cwd, tarball)));
    if (integrity && integrity !== `sha512-${hash.digest("base64")}`) {
      throw new Error(`The download of ${spec} does not match its recorded checksum.`);
    }
    const tar = spawnSync("tar", ["-xzf", tarball, only ? `package/${only}` : "package"], { cwd });
    if (tar.status !== 0) throw new Error(`Could not unpack ${spec}: ${tar.error?.message ?? tar.stderr}`);
    fs.renameSync(path.join(cwd, "package"), destination);
  } catch (error) {
    const anotherProcessWon = fs.existsSync(destination);
    if (!anotherProcessWon) throw error;
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}
