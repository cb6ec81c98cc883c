import path from "node:path";

export const root = path.resolve(import.meta.dirname, "../..");

/** Downloads that can be fetched again. */
export const cacheDir = path.join(root, "node_modules/.cache");

/** What `npm run dev` keeps between runs. Delete it to start afresh. */
export const stateDir = path.join(root, ".data");
