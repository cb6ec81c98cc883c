import { describe, expect, test } from "vitest";
import { legacyShop } from "../support/command.ts";
import { useStack } from "../support/use-stack.ts";

const stacks = { standalone: await useStack(), embedded: await useStack({ SHOPIFY_EMBEDDED: "true" }) };

/** What lib/app/lifecycle.ts has logged for the shop, once its jobs are done. */
async function expectHooks(stack, shop, expected) {
  await stack.jobsDone(shop);
  const logged = () =>
    stack.app.events().flatMap((line) => (line.shop === shop.domain && /^app\.(\w+)/.exec(line.event)?.[1]) || []);
  await expect.poll(logged).toEqual(expected);
}

describe.each(Object.entries(stacks))("%s", (_, stack) => {
  test("each install and uninstall runs its hook once, and a return visit or a repeated webhook none", async () => {
    const { shop } = await stack.installed();
    await expectHooks(stack, shop, ["installed"]);
    await stack.installed(shop);
    await shop.uninstall();
    await shop.sendWebhook("app/uninstalled");
    await expectHooks(stack, shop, ["installed", "uninstalled"]);
    await stack.installed(shop);
    await expectHooks(stack, shop, ["installed", "uninstalled", "installed"]);
  });
});

const stack = stacks.standalone;

test("an uninstall that is heard of only after the reinstall still runs both hooks, in order", async () => {
  const { shop } = await stack.installed();
  await expectHooks(stack, shop, ["installed"]);
  await shop.configure({ holdWebhooks: true });
  await shop.uninstall();
  await stack.installed(shop);
  await shop.releaseWebhooks();
  await stack.jobsDone(shop);
  const last = () => stack.app.events().filter((line) => line.shop === shop.domain && line.event.startsWith("app."));
  await expect.poll(() => last().slice(-2)).toMatchObject([{ event: "app.uninstalled" }, { event: "app.installed" }]);
  expect((await stack.row(shop)).status).toBe("active");
});

test("an imported shop runs onInstall", async () => {
  await expectHooks(stack, await legacyShop(stack), ["installed"]);
});

test("no grant is stored without its job", async () => {
  const shop = stack.shop();
  await stack.sql(`ALTER TABLE pgboss.job_common ADD CONSTRAINT broken CHECK (singleton_key <> '${shop.domain}')`);
  await expect(stack.installed(shop)).rejects.toThrow();
  await stack.sql("ALTER TABLE pgboss.job_common DROP CONSTRAINT broken");
  expect(await stack.row(shop)).toBeUndefined();
});

test("a crash right after the grant does not lose onInstall, nor the shop's name", async () => {
  const shop = stack.shop();
  await shop.failNext("graphql", { hang: true, times: Infinity });
  const installing = stack.installed(shop).catch(() => "cut off");
  await expect.poll(() => stack.row(shop)).toMatchObject({ status: "active", name: null });
  await stack.app.kill();
  expect(await installing).toBe("cut off");

  await shop.clearFaults();
  await stack.hurryJobs(shop, { crashed: true });
  await stack.restart();
  await expectHooks(stack, shop, ["installed"]);
  expect((await stack.row(shop)).name).toBe((await shop.inspect()).name);
});
