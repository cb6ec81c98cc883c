// Every page, route and server action in the build, so that a new one is tested without being listed.
import { readFileSync } from "node:fs";
import { PUBLIC_ACTIONS, PUBLIC_PATHS } from "../app/config.ts";

/** Yours go in tests/app/config.ts. */
export const STARTER_PUBLIC_PATHS = [
  "/",
  "/install",
  "/auth/callback",
  "/auth/logout",
  "/api/health",
  "/billing/plans",
  "/billing/return",
  "/unavailable",
  "/uninstalled",
  "/operator",
];
const STARTER_PUBLIC_ACTIONS = ["signInAction", "signOutAction"];

const manifest = (file) => JSON.parse(readFileSync(`.next/${file}`, "utf8"));
const paths: Record<string, string> = manifest("app-path-routes-manifest.json");
// Next.js's own error pages and the files such as robots.txt and icon.png are left out, as is an intercepting page.
const found = (kind) =>
  Object.entries(paths)
    .filter(([file]) => file.endsWith(`/${kind}`))
    .map(([, path]) => path)
    .filter(
      (path) => !/^\/_|\(\.+\)|\/(favicon|robots|sitemap|manifest|(apple-)?icon\d?|\w+-image)(\.\w+)?$/.test(path),
    );

export const pages = [...new Set(found("page"))];
export const routes = found("route");
export const isPublic = (path) => [...STARTER_PUBLIC_PATHS, ...PUBLIC_PATHS].includes(path);

export const guardedActions = Object.entries(manifest("server/server-reference-manifest.json").node)
  .map(([id, { exportedName, filename, workers }]) => ({
    id,
    name: exportedName,
    file: filename,
    page: paths[Object.keys(workers)[0].replace(/^app/, "")],
  }))
  .filter(({ name, file }) => !(file.startsWith("app/operator/") && STARTER_PUBLIC_ACTIONS.includes(name)))
  .filter(({ name }) => !PUBLIC_ACTIONS.includes(name));

/** An address that matches the path, for this shop. */
export const address = (path, domain) => path.replace("[shop]", domain).replace(/\[+[^\]]+\]+/g, "1");
