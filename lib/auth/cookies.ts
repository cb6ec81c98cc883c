import { sealData, unsealData } from "iron-session";
import { cookies, headers } from "next/headers";
import { config } from "../config.ts";
import { forbidden } from "./refusals.ts";

const isHttps = () => config().appUrl.startsWith("https:");

/** A cookie sealed with iron-session. It opens with the current APP_SECRET or the previous one. */
export function sealedCookie<Value>(name: string, ttlSeconds: number) {
  // The prefix stops a sibling subdomain from planting one. It needs Secure, which Safari refuses on plain HTTP.
  const fullName = () => (isHttps() ? `__Host-${name}` : name);
  const set = async (value: string, maxAge: number) => {
    (await cookies()).set(fullName(), value, { httpOnly: true, sameSite: "lax", secure: isHttps(), path: "/", maxAge });
  };
  return {
    async read(): Promise<Value | undefined> {
      const seal = (await cookies()).get(fullName())?.value;
      if (!seal) return undefined;
      for (const key of config().keys) {
        // Filed under the cookie's name, so that one kind of cookie cannot be passed off as another.
        const data = await unsealData<Record<string, Value>>(seal, { password: key.cookies, ttl: ttlSeconds });
        if (name in data) return data[name];
      }
      return undefined;
    },
    async write(value: Value): Promise<void> {
      await set(await sealData({ [name]: value }, { password: config().keys[0].cookies, ttl: ttlSeconds }), ttlSeconds);
    },
    async clear(): Promise<void> {
      await refuseCrossOrigin();
      await set("", 0);
    },
  };
}

/** The last entries that fit in `bytes`. Browsers silently drop a cookie over 4 kB, and sealing adds a half. */
export function newestThatFit<Entry>(entries: Entry[], bytes: number): Entry[] {
  const kept = [...entries];
  while (kept.length > 1 && Buffer.byteLength(JSON.stringify(kept)) > bytes) kept.shift();
  return kept;
}

/** SameSite=Lax still sends cookies from a sibling subdomain, so whatever acts on one calls this first. */
export async function refuseCrossOrigin(): Promise<void> {
  const request = await headers();
  const origin = request.get("origin");
  if (origin === null || origin === config().appUrl || URL.parse(origin)?.host === request.get("host")) return;
  throw forbidden("The request came from another site.");
}
