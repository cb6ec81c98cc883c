import { parseArgs } from "node:util";
import { setting } from "../lib/env.ts";
import { freePort, isFree } from "../lib/ports.ts";

export function hasShopifyCredentials(): boolean {
  const missing = ["SHOPIFY_API_KEY", "SHOPIFY_API_SECRET"].filter((name) => !setting(name));
  if (missing.length === 1) {
    throw new Error(
      `${missing[0]} is not set. Set both SHOPIFY_API_KEY and SHOPIFY_API_SECRET for a real store, or neither for the mock shop.`,
    );
  }
  return missing.length === 0;
}

/** Shopify's CLI passes its tunnel under these names, and that beats an address left in a .env file. */
export function publicUrl(shell: NodeJS.ProcessEnv): string | undefined {
  const tunnel = [setting("APP_URL", shell), setting("HOST", shell)].find((url) => url && /^https?:\/\//.test(url));
  return setting("SHOPIFY_APP_URL", shell) ?? tunnel ?? setting("SHOPIFY_APP_URL");
}

/** What `shopify app dev` gives only to this process, and the doctor in another terminal needs too. */
export function fromShopifyCli(shell: NodeJS.ProcessEnv): Record<string, string> {
  const names = shell.BACKEND_PORT ? ["SHOPIFY_API_KEY", "SHOPIFY_API_SECRET", "APP_URL", "BACKEND_PORT"] : [];
  return Object.fromEntries(names.map((name) => [name, shell[name] ?? ""]));
}

/** Next's own -H and -p. Left alone it would listen on every interface, with its debugging endpoints open. */
export function listenOptions(args: string[]): { hostname: string; reachedAt: string; port?: string } {
  const options = { hostname: { type: "string", short: "H" }, port: { type: "string", short: "p" } } as const;
  const { values } = parseArgs({ args, options, strict: false });
  const hostname = String(values.hostname ?? "localhost");
  const reachedAt = /^(0\.0\.0\.0|::)$/.test(hostname) ? "localhost" : hostname.replace(/.*:.*/, "[$&]");
  return { hostname, reachedAt, port: values.port?.toString() };
}

/** The port that the setting `name` asks for. Without one it is `usual`, or if `mayMove` another when that is busy. */
export async function choosePort(name: string, usual: number, { mayMove = true } = {}): Promise<number> {
  const asked = setting(name);
  if (!asked && mayMove) {
    const port = await freePort(usual);
    if (port !== usual) console.log(`Port ${usual} is busy, so this run uses ${port}.`);
    return port;
  }
  const port = Number(asked ?? usual);
  if (!Number.isInteger(port) || port < 1 || port > 65535) throw new Error(`${name} must be a number from 1 to 65535.`);
  if (!(await isFree(port))) throw new Error(`Port ${port} is busy. Stop what uses it, or set ${name} to another.`);
  return port;
}
