import { execFileSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { parseEnv } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { config } from "@/lib/config.ts";
import { INSTALL } from "@/lib/jobs/queue.ts";
import { adminFor } from "@/lib/shops/admin.ts";
import { PingQuery } from "@/lib/shops/installation.graphql.ts";
import { useStack } from "../support/use-stack.ts";

const printed = execFileSync(process.execPath, ["scripts/new-key.ts"], { encoding: "utf8" }).split("\n");
const publicKey = JSON.parse(printed.find((line) => line.startsWith("{")));
const { SHOPIFY_PRIVATE_KEY } = parseEnv(printed.find((line) => line.startsWith("SHOPIFY_")));

const stack = await useStack({ SHOPIFY_PRIVATE_KEY });
await stack.shop().registerPublicKey(publicKey);
Object.assign(process.env, stack.settings);
vi.spyOn(console, "log").mockImplementation(() => {});
vi.spyOn(console, "error").mockImplementation(() => {});

const counts = async (shop) => (await shop.inspect()).counts;
const ping = (shop) =>
  adminFor(shop.domain)
    .then((admin) => admin.query(PingQuery))
    .then(
      () => "ok",
      ({ code }) => code,
    );
const many = (call) => Promise.all(Array.from({ length: 10 }, call));
const maintain = (url) =>
  fetch(`${url}/api/cron/maintenance`, { headers: { authorization: `Bearer ${stack.settings.CRON_SECRET}` } });

/** Runs with other settings in this process. */
async function withConfig(changes, run) {
  const before = { ...config() };
  Object.assign(config(), changes);
  return run().finally(() => Object.assign(config(), before));
}

describe("application-only tokens", () => {
  async function dead() {
    const installed = await stack.installed();
    await installed.shop.revokeTokens();
    return installed;
  }

  test("are not used while the refresh token works", async () => {
    const { shop } = await stack.installed();
    await shop.expireTokens();
    expect([await ping(shop), await counts(shop)]).toMatchObject(["ok", { refreshes: 1, applicationTokens: 0 }]);
  });

  test("recover a dead shop, and renew, once for parallel callers in two processes", async () => {
    const { shop, visitor } = await dead();
    await shop.configure({ tokenDelayMs: 500 });
    for (const applicationTokens of [1, 2]) {
      const outcomes = await Promise.all([many(() => ping(shop)), many(() => visitor.callShopify(shop))]);
      expect(outcomes.flat()).toEqual(Array(20).fill("ok"));
      expect(await counts(shop)).toMatchObject({ refreshes: 1, applicationTokens });
      await shop.expireTokens();
    }
    expect((await stack.visitor().fetch(`/api/shops/${shop.domain}`)).status).toBe(401);
  });

  test.each([
    ["the next call", ping],
    ["maintenance", () => maintain(stack.app.url)],
  ])("%s recovers a shop that died before the key was set", async (_, recover) => {
    const { shop } = await dead();
    expect(await withConfig({ privateKey: undefined }, () => ping(shop))).toBe("reconnect_required");
    await recover(shop);
    await expect.poll(async () => (await stack.row(shop)).status).toBe("active");
  });

  test("a retry signs a new assertion, and an outage changes nothing", async () => {
    const { shop } = await dead();
    await ping(shop);
    await shop.expireTokens();
    const before = await stack.row(shop);
    await shop.failNext("token", { status: 503, afterEffect: true, times: 4 });
    expect([await ping(shop), await stack.row(shop)]).toEqual(["shopify_unavailable", before]);
    expect(await ping(shop)).toBe("ok");
  });

  test("an RSA key works once it is registered, and until then the merchant is asked to reconnect", async () => {
    const pair = generateKeyPairSync("rsa", { modulusLength: 2048 });
    const jwk = (key) => ({ ...key.export({ format: "jwk" }), kid: "rsa" });
    const { shop } = await dead();
    await withConfig({ privateKey: jwk(pair.privateKey) }, async () => {
      expect(await ping(shop)).toBe("reconnect_required");
      await shop.registerPublicKey(jwk(pair.publicKey));
      expect(await ping(shop)).toBe("ok");
    });
  });

  test("revive no uninstalled shop, whether or not its webhook came, and install none", async () => {
    const [told, untold, unknown] = [(await dead()).shop, (await dead()).shop, stack.shop()];
    await untold.configure({ holdWebhooks: true });
    await Promise.all([told.uninstall(), untold.uninstall()]);
    await Promise.all([told.install(), unknown.install()]);
    expect(await Promise.all([told, untold, unknown].map(ping))).toEqual([
      "forbidden",
      "reconnect_required",
      "forbidden",
    ]);
    expect([(await counts(told)).applicationTokens, await stack.row(unknown)]).toEqual([0, undefined]);
  });

  test("a shop that recovers after a reinstall survives the uninstall's late webhook", async () => {
    const { shop, visitor } = await stack.installed();
    await shop.configure({ holdWebhooks: true });
    await shop.uninstall();
    await visitor.install(shop);
    await shop.releaseWebhooks();
    expect([await visitor.callShopify(shop), (await counts(shop)).codeExchanges]).toEqual(["ok", 1]);
  });

  test("a recovery runs onInstall, and a renewal does not", async () => {
    const { shop } = await dead();
    const installs = () =>
      stack.app.events().filter((line) => line.shop === shop.domain && line.job === INSTALL).length;
    await expect.poll(installs).toBe(1);
    for (let round = 0; round < 2; round++) {
      await shop.expireTokens();
      await ping(shop);
      await stack.jobsDone(shop);
      await expect.poll(installs).toBe(2);
    }
  });

  test("an uninstall during the request is not undone by it", async () => {
    const { shop } = await dead();
    await shop.configure({ tokenDelayMs: 1000 });
    const slow = ping(shop);
    await expect.poll(async () => (await counts(shop)).applicationTokens).toBe(1);
    await shop.uninstall();
    await slow;
    expect(await stack.row(shop)).toMatchObject({ status: "uninstalled", tokens: null });
  });
});

describe("the app's own shop", () => {
  function ownShop(name, run) {
    test(name, async () => {
      const shop = stack.shop();
      await shop.configure({ ownOrganization: true, name: "Our Store" });
      await shop.install();
      await withConfig({ ownShop: shop.domain, privateKey: undefined }, () => run(shop));
    });
  }

  for (const renewalEndsEarlierToken of [false, true]) {
    ownShop(`works with no install flow (renewalEndsEarlierToken: ${renewalEndsEarlierToken})`, async (shop) => {
      await shop.configure({ renewalEndsEarlierToken });
      expect(await many(() => ping(shop))).toEqual(Array(10).fill("ok"));
      expect(await stack.row(shop)).toMatchObject({ status: "active", name: "Our Store", renewAt: null });
      await stack.jobsDone(shop);
      const early = await adminFor(shop.domain);
      await stack.age(shop);
      expect(await many(() => ping(shop))).toEqual(Array(10).fill("ok"));
      await early.query(PingQuery);
      expect(await counts(shop)).toMatchObject({ clientCredentials: 2, codeExchanges: 0 });
    });
  }

  ownShop("signs no visitor in, and its staff sign in with no offline grant", async (shop) => {
    await ping(shop);
    expect((await stack.visitor().fetch(`/api/shops/${shop.domain}`)).status).toBe(401);
    await stack.installed(shop);
    expect((await counts(shop)).codeExchanges).toBe(0);
  });

  ownShop("is stored by maintenance, so that its jobs run", async (shop) => {
    const app = await stack.startApp({ SHOPIFY_OWN_SHOP: shop.domain, JOB_WORKER: "off" });
    await maintain(app.url);
    await app.kill();
    expect((await stack.row(shop)).status).toBe("active");
  });

  ownShop("stays uninstalled", async (shop) => {
    await ping(shop);
    await shop.uninstall();
    await shop.install();
    expect([await ping(shop), (await counts(shop)).clientCredentials]).toEqual(["forbidden", 1]);
  });

  ownShop("is not stored if it lacks the app, or is another organization's", async (shop) => {
    await shop.uninstall();
    expect(await ping(shop)).toBe("forbidden");
    await shop.configure({ ownOrganization: false });
    await expect(adminFor(shop.domain)).rejects.toThrow("not in the app's own organization");
    expect(await stack.row(shop)).toBeUndefined();
  });
});
