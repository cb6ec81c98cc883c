// Sync end to end, under strain, through the sample copy of products.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { copyIn, status, syncNow, truth } from "../samples/product-copy.ts";
import { useStack } from "../support/use-stack.ts";

const stack = await useStack();
const copy = copyIn(stack);
const SLOW = { timeout: 240_000 };
const calls = async (shop) => (await shop.inspect()).counts.graphql;

/** An installed shop whose copy is empty and up to date, and whose rate limit is out of the way. */
async function emptyShop() {
  const shop = stack.shop();
  await shop.empty();
  await shop.configure({ throttle: { restoreRate: 100_000 } });
  const installed = await stack.installed(shop);
  await stack.jobsDone(shop);
  return installed;
}

test("random changes with lost, repeated and reordered webhooks leave the copy equal", SLOW, async () => {
  const change = fc.record({
    kind: fc.constantFrom("create", "edit", "edit", "delete"),
    pick: fc.nat(),
    title: fc.string(),
  });
  const round = fc.record({
    changes: fc.array(change, { minLength: 2, maxLength: 8 }),
    /** Positions among all the webhooks so far, so some come twice, some rounds late and some never. */
    deliver: fc.array(fc.nat(), { maxLength: 12 }),
    startsPass: fc.boolean(),
  });

  async function play(rounds) {
    const installed = await emptyShop();
    const { shop } = installed;
    const ids = await shop.generateProducts(5);
    await syncNow(installed);
    const sent = [];
    const deliver = async ({ topic, body }) =>
      expect(await shop.sendWebhook(topic, { payload: body })).toMatchObject([{ status: 200 }]);

    for (const { changes, deliver: positions, startsPass } of rounds) {
      if (startsPass) await syncNow(installed);
      await shop.configure({ holdWebhooks: true });
      for (const { kind, pick, title } of changes) {
        const at = pick % ids.length;
        if (kind === "create" || ids.length < 2) ids.push((await shop.createProduct({ title: `New ${title}.` })).id);
        else if (kind === "edit") await shop.updateProduct({ id: ids[at], title: `Edit ${title}.` });
        else await shop.deleteProduct(ids.splice(at, 1)[0]);
      }
      sent.push(...(await shop.heldWebhooks()));
      await shop.releaseWebhooks({ order: [] });
      const delivered = positions.map((position) => sent[position % sent.length]);
      await Promise.all(delivered.map(deliver));
      await stack.jobsDone(shop);

      // However old a delivery is, its product must now be as the shop has it.
      const [ours, theirs] = [await copy(shop), await truth(shop)];
      for (const { body } of delivered) {
        const id = `gid://shopify/Product/${JSON.parse(body).id}`;
        expect(ours[id]).toEqual(theirs[id]);
      }
    }
    await stack.runJob(shop, "ProductCopy/reconcile");
    expect(await copy(shop)).toEqual(await truth(shop));
  }

  const plays = await fc.sample(fc.array(round, { minLength: 2, maxLength: 4 }), { seed: 2026, numRuns: 8 });
  // The shops play side by side, since each spends most of its time waiting for hints to gather.
  await Promise.all(plays.map(play));
});

test("500 updates at once cost at most 20 calls to Shopify", SLOW, async () => {
  const { shop } = await emptyShop();
  const ids = await shop.generateProducts(500);
  await shop.configure({ holdWebhooks: true });
  for (const id of ids) await shop.sendWebhook("products/update", { payload: { id: Number(id.split("/").at(-1)) } });
  const before = await calls(shop);
  const deliveries = await shop.releaseWebhooks({ parallel: true });
  expect(deliveries.map(({ status }) => status)).toEqual(Array(500).fill(200));
  await stack.jobsDone(shop);
  expect(Object.keys(await copy(shop))).toHaveLength(500);
  expect((await calls(shop)) - before).toBeLessThanOrEqual(20);
});

test("an import that is killed resumes from its last page, and goes past the end of a cursor", SLOW, async () => {
  const installed = await emptyShop();
  const { shop } = installed;
  await shop.generateProducts(26_000);
  // Slow enough to be caught in the middle.
  await shop.configure({ pagingLimit: 25_000, apiDelayMs: 300 });
  await syncNow(installed);
  await expect.poll(async () => (await status(installed)).products, SLOW).toBeGreaterThanOrEqual(500);
  expect(await status(installed)).toMatchObject({ state: "running", progress: expect.any(Number) });

  await stack.app.kill();
  const [stored, before] = [Object.keys(await copy(shop)).length, await calls(shop)];
  await shop.configure({ apiDelayMs: 0 });
  await stack.hurryJobs(shop, { crashed: true });
  await stack.restart();
  await stack.jobsDone(shop, SLOW.timeout);
  expect(await status(installed)).toMatchObject({ state: "done", products: 26_000 });
  expect((await calls(shop)) - before).toBe((26_000 - stored) / 250);
});

test("a shop from before the copy existed gets one when the new code starts", async () => {
  const installed = await stack.installed();
  await stack.jobsDone(installed.shop);
  await stack.sql('DELETE FROM "Sync"; DELETE FROM "ProductCopy"; DELETE FROM "JobPeriod"');
  await stack.sql('DELETE FROM "Shop" WHERE domain <> $1', installed.shop.domain);
  expect(await status(installed)).toEqual({ state: "none", products: 0, syncedAt: null });
  await stack.restart();
  await expect.poll(() => status(installed), { timeout: 60_000 }).toMatchObject({ state: "done" });
  expect(await copy(installed.shop)).toEqual(await truth(installed.shop));
}, 90_000);
