import { setTimeout as sleep } from "node:timers/promises";
import { sealData } from "iron-session";
import { config } from "../../../lib/config.ts";
import { encryptTokens } from "../../../lib/shops/cipher.ts";
import type { Stack } from "../../../tests/support/stack.ts";
import type { Bench } from "../bench.ts";
import type { Row } from "../report.ts";
import { type Caller, productsApi } from "../requests.ts";
import { load } from "../sampling.ts";
import type { Server } from "../server.ts";

const FEW = 300;
const MANY = 3000;
const WARM_UP_REQUESTS = 1500;
// Code is on the heap too. Dropped bytecode would hide a leak, and newly optimised code would look like one.
const NODE_FLAGS = ["--expose-gc", "--no-flush-bytecode", "--no-opt", "--no-maglev", "--no-sparkplug"];
/** Keeping each shop's row or cookie would cost more than this. */
const NOISE_BYTES_PER_SHOP = 100;

/** Whether the app keeps anything for each shop that it serves. */
export async function heap({ stack, startApp }: Bench): Promise<Row[]> {
  const callers: Caller[] = [];
  await load(MANY, async (index) => callers.push(await addShop(stack, index)));
  const app = await startApp({}, NODE_FLAGS);
  const serve = (index: number) => productsApi(app, callers[index] as Caller, 0);

  await load(WARM_UP_REQUESTS, (index) => serve(index % FEW));
  // Next.js remembers each path that it is asked for, in a cache capped at 8 MB. Asking for them all now, with no
  // cookie, keeps that out of the comparison.
  await load(MANY, async (index) => (await fetch(`${app.url}/api/shops/${callers[index]?.domain}/products`)).text());
  const few = await settledHeapBytes(app);
  await load(MANY - FEW, (index) => serve(FEW + index));
  const many = await settledHeapBytes(app);
  await app.stop();
  await stack.sql(`DELETE FROM "Shop" WHERE domain LIKE 'empty-%'`);

  const perShop = Math.round((many - few) / (MANY - FEW));
  return [
    {
      measure: `Heap: ${MANY} shops against ${FEW} (${perShop} B a shop)`,
      unit: "MB",
      app: many / 1e6,
      floor: few / 1e6,
      target: { text: `≤ ${NOISE_BYTES_PER_SHOP} B a shop`, met: perShop <= NOISE_BYTES_PER_SHOP },
    },
  ];
}

/** Time-outs, idle connections and finalizers hold on to finished requests for some seconds. */
async function settledHeapBytes(app: Server): Promise<number> {
  for (let second = 0; second < 10; second++) {
    await app.usageAfterGc();
    await sleep(1000);
  }
  return (await app.usageAfterGc()).heapBytes;
}

/** A shop with its own token and cookie. Thousands of OAuth installs would take minutes. */
async function addShop(stack: Stack, index: number): Promise<Caller> {
  // The mock keeps no catalogue for a name that starts with "empty".
  const { domain, issueLegacyToken } = stack.shop(`empty-${index}.myshopify.com`);
  const { tokens, keyId } = encryptTokens(domain, { accessToken: await issueLegacyToken() });
  await stack.sql(
    `INSERT INTO "Shop" (domain, tokens, "keyId", scopes, status, "scopesAt", "installedAt", "grantedAt", "sessionsRevokedAt")
     VALUES ($1, $2, $3, $4, 'active', now(), now(), now(), 'epoch')`,
    domain,
    tokens,
    keyId,
    config().scopes,
  );
  const session = { name: "shops", value: [[domain, Date.now()]], expiresAt: Date.now() + 3_600_000 };
  const seal = await sealData(session, { password: config().keys[0].cookies });
  return { domain, cookie: `shops=${seal}` };
}
