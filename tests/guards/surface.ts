// Every page, route and server action in the build, so that a new one is tested without being listed.
import { PUBLIC_ACTIONS, PUBLIC_PATHS } from "../app/config.ts";
import { builtActions, builtPaths } from "../support/actions.ts";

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

// Next.js's own error pages and the files such as robots.txt and icon.png are left out, as is an intercepting page.
const found = (kind) =>
  Object.entries(builtPaths())
    .filter(([file]) => file.endsWith(`/${kind}`))
    .map(([, path]) => path)
    .filter(
      (path) => !/^\/_|\(\.+\)|\/(favicon|robots|sitemap|manifest|(apple-)?icon\d?|\w+-image)(\.\w+)?$/.test(path),
    );

export const pages = [...new Set(found("page"))];
export const routes = found("route");
export const isPublic = (path) => [...STARTER_PUBLIC_PATHS, ...PUBLIC_PATHS].includes(path);

export const guardedActions = builtActions()
  .filter(({ name, file }) => !(file.startsWith("app/operator/") && STARTER_PUBLIC_ACTIONS.includes(name)))
  .filter(({ name }) => !PUBLIC_ACTIONS.includes(name));
