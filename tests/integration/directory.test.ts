import pg from "pg";
import { expect, test, vi } from "vitest";
import { listInstalls } from "@/lib/shops/directory.ts";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack({ JOB_WORKER: "off" });
Object.assign(process.env, stack.settings);

const counted = async () =>
  (await stack.sql(`SELECT sum(installs)::int AS installs, sum(uninstalls)::int AS uninstalls FROM "InstallDay"`))[0];

test("installs and uninstalls are counted once each, and the counts outlive shop/redact", async () => {
  const { shop, visitor } = await stack.installed();
  await stack.visitor().install(shop);
  await stack.age(shop);
  expect(await visitor.callShopify(shop)).toBe("ok");
  expect(await counted()).toEqual({ installs: 1, uninstalls: 0 });

  await shop.uninstall();
  await shop.sendWebhook("app/uninstalled");
  await stack.installed(shop);
  expect(await counted()).toEqual({ installs: 2, uninstalls: 1 });

  await shop.uninstall();
  await shop.sendWebhook("shop/redact");
  await expect.poll(() => stack.row(shop)).toBeUndefined();
  expect(await counted()).toEqual({ installs: 2, uninstalls: 2 });

  // A shop that is erased without an uninstall has still gone.
  await stack.sql(`DELETE FROM "Shop" WHERE domain = $1`, (await stack.installed()).shop.domain);
  expect(await counted()).toEqual({ installs: 3, uninstalls: 3 });
});

test("no search or filter reads more than a small part of the shops", async () => {
  const SHOPS = 20_000;
  await stack.sql(
    `INSERT INTO "Shop" (domain, name, status, scopes, "accessExpiresAt", "scopesAt", "installedAt", "grantedAt", "sessionsRevokedAt")
     SELECT md5(n::text) || '.myshopify.com', CASE n WHEN 1 THEN '100% Wool' WHEN 2 THEN '東京 Craft' ELSE 'Shop ' || n END,
       (CASE WHEN n = 3 THEN 'reconnect' WHEN n % 5 = 0 THEN 'uninstalled' ELSE 'active' END)::"ShopStatus",
       (CASE WHEN n % 5 = 0 OR n = 4 THEN '{}' WHEN n % 250 = 6 THEN '{read_orders}'
         WHEN n % 2 = 0 THEN '{write_products,read_orders}' ELSE '{read_orders,read_products}' END)::text[],
       CASE WHEN n <> 7 AND n % 5 <> 0 THEN now() END, now(), now(), now(), now()
     FROM generate_series(1, ${SHOPS}) AS n`,
  );
  await stack.sql(`INSERT INTO "ShopPlan" ("shopDomain", handle) SELECT domain, CASE name WHEN 'Shop 8' THEN 'pro' ELSE 'basic' END
    FROM "Shop" WHERE status = 'active'`);
  await stack.sql(`ANALYZE "Shop", "ShopPlan"`);
  await stack.sql(
    `SELECT gin_clean_pending_list('"Shop_trigrams_idx"'), gin_clean_pending_list('"Shop_characters_idx"')`,
  );

  /** Runs a listing, then has PostgreSQL say how many rows each of its queries looked at. */
  async function list(query) {
    const sent = vi.spyOn(pg.Client.prototype, "query");
    const result = await listInstalls(query);
    const queries = sent.mock.calls.map(([config]) => config).filter(({ text }) => text?.includes('"Shop"'));
    sent.mockRestore();
    expect(queries).not.toEqual([]);
    const rowsRead = (node) =>
      (node["Relation Name"]
        ? (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) * node["Actual Loops"]
        : 0) +
      (node["Rows Removed by Index Recheck"] ?? 0) +
      (node.Plans ?? []).reduce((sum, child) => sum + rowsRead(child), 0);
    for (const { text, values } of queries) {
      const [explained] = await stack.sql(`EXPLAIN (ANALYZE, FORMAT JSON) ${text}`, ...values);
      expect(rowsRead(explained["QUERY PLAN"][0].Plan), JSON.stringify(query)).toBeLessThan(SHOPS / 20);
    }
    return { ...result, names: result.installs.map(({ name }) => name) };
  }

  for (const [query, names] of [
    [{ q: "WOOL" }, ["100% Wool"]],
    [{ q: "%" }, ["100% Wool"]],
    [{ q: "_" }, []],
    [{ q: "\\" }, []],
    [{ q: "zq" }, []],
    [{ q: "東京" }, ["東京 Craft"]],
    [{ q: "shop 12345" }, ["Shop 12345"]],
    [{ q: "4238a0b923820" }, ["100% Wool"]],
    [{ q: "c4ca4238a0b923820dcc509a6f75849b.myshopify.com" }, ["100% Wool"]],
    [{ q: "wool", filter: "uninstalled" }, []],
    [{ filter: "reconnect" }, ["Shop 3"]],
    [{ filter: "non_expiring" }, ["Shop 7"]],
    [{ plan: "pro" }, ["Shop 8"]],
  ]) {
    expect((await list(query)).names, JSON.stringify(query)).toEqual(names);
  }
  for (const query of [
    {},
    { q: "shop" },
    { q: "a" },
    { filter: "active" },
    { filter: "uninstalled" },
    { plan: "basic" },
  ]) {
    expect((await list(query)).names).toHaveLength(50);
  }

  const first = await list({ filter: "missing_scopes" });
  const second = await list({ filter: "missing_scopes", after: first.pageInfo.endCursor });
  expect(new Set([...first.names, ...second.names]).size).toBe(SHOPS / 250 + 1);
  expect([...first.installs, ...second.installs].every(({ missingScopes }) => missingScopes.length > 0)).toBe(true);
  expect((await list({ filter: "missing_scopes", before: second.pageInfo.startCursor })).names).toEqual(first.names);
});
