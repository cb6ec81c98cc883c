import { setTimeout as sleep } from "node:timers/promises";
import type { Admin, CallOptions } from "../shopify/admin.ts";
import { hasCode, isShopGone } from "../shopify/errors.ts";
import { db } from "../shops/db.ts";
import type { Sync } from "../shops/generated/client.ts";
import { knownError } from "../shops/pool.ts";
import type { Definition, Node } from "./definition.ts";
import { copyTable } from "./table.ts";

/** The part of a shop's rate limit that a copy may use: of the restore rate, and of the bucket. */
export const SHARE = 0.5;
/** A run gives up its place in the worker rather than pause for longer. */
const MAX_PAUSE_MS = 1000;
/** Each run opens a new cursor, and ends before the 25,000 records at which Shopify may stop one. */
const MAX_CALLS = 80;

/** Works on a shop's copy for a few seconds. If more is left, returns how many ms to wait before going on. */
export async function advance(
  definition: Definition,
  shopDomain: string,
  admin: Admin,
  timeIsUp: () => boolean,
): Promise<number | undefined> {
  const key = { shopDomain, copy: definition.table };
  const state = await db().sync.upsert({
    where: { shopDomain_copy: key },
    create: key,
    update: { run: { increment: 1 } },
  });
  const note = (error: string | null) => db().sync.updateMany({ where: { ...key, run: state.run }, data: { error } });

  let nextCallAt = Date.now();
  let calls = 0;
  const onCost: CallOptions["onCost"] = ({ actualQueryCost, throttleStatus }) => {
    const { maximumAvailable, currentlyAvailable, restoreRate } = throttleStatus;
    const refillMs = ((maximumAvailable * (1 - SHARE) - currentlyAvailable) / restoreRate) * 1000;
    nextCallAt += ((actualQueryCost ?? 0) / (restoreRate * SHARE)) * 1000;
    if (refillMs > 0) nextCallAt = Math.max(nextCallAt, Date.now() + refillMs);
  };

  try {
    for await (const _ of steps(definition, state, admin, { onCost })) {
      const pauseMs = nextCallAt - Date.now();
      if (pauseMs > MAX_PAUSE_MS) return Math.min(Math.ceil(pauseMs), 3_600_000);
      if (pauseMs > 0) await sleep(pauseMs);
      if (calls++ === MAX_CALLS || (calls > 1 && timeIsUp())) return 0;
    }
    if (state.error) await note(null);
  } catch (error) {
    if (!hasCode(error, "throttled")) await note(knownError(error)?.message ?? "The app failed.");
    // No retry would change these. The next pass asks again.
    if (!isShopGone(error) && !hasCode(error, "missing_scope")) throw error;
  }
}

/** All that is to be done: hints first, then a pass. It yields before each call to Shopify, and can stop at any. */
async function* steps(definition: Definition, state: Sync, admin: Admin, options: CallOptions) {
  const { shopDomain, copy, run } = state;
  const { table: name, page, byId, count, pageSize = 250 } = definition;
  const table = copyTable(name, shopDomain);

  /** Commits records, with what reading them achieved. Those of `askedFor` that did not come are deleted. */
  async function save(data: Partial<Sync>, records: Node[] = [], askedFor: string[] = [], hintIds: bigint[] = []) {
    // Never before the pass began, whatever this machine's clock says.
    const syncedAt = new Date(Math.max(Date.now(), Number(state.startedAt)));
    const rows = new Map<string, object>();
    for (const record of records) {
      const row = definition.row(record);
      if (row) rows.set(record.id, { ...row, id: record.id, syncedAt });
    }
    await db().$transaction(async (tx) => {
      const mine = await tx.sync.updateMany({ where: { shopDomain, copy, run }, data: { ...data, error: null } });
      if (mine.count === 0) throw new Error("A later run has taken over this copy.");
      await table.upsert(tx, [...rows.values()]);
      await table.remove(
        tx,
        askedFor.filter((id) => !rows.has(id)),
      );
      if (hintIds.length > 0)
        await tx.$executeRaw`DELETE FROM "SyncHint" WHERE id = ANY(${hintIds.map(String)}::bigint[])`;
    });
    Object.assign(state, data, { error: null });
  }

  async function readBack(ids: string[], hintIds?: bigint[]) {
    const { nodes } = await admin.query(byId, { ids }, options);
    const records = nodes.filter((node): node is Node => Boolean(node?.id));
    await save({}, records, ids, hintIds);
  }

  const others = { shopDomain, copy, field: { not: "id" } };
  for (const { field } of await db().syncHint.groupBy({ by: ["field"], where: others }))
    await table.resolveHints(field);
  // Hints that come after a batch that was not full have a job of their own, which lets them gather first.
  for (let isFull = true; isFull; ) {
    const hints = await db().$queryRaw<{ value: string; ids: bigint[] }[]>`
      SELECT value, array_agg(id) AS ids FROM "SyncHint"
      WHERE "shopDomain" = ${shopDomain} AND copy = ${copy} AND field = 'id'
      GROUP BY value ORDER BY min(id) LIMIT ${pageSize}`;
    if (hints.length === 0) break;
    yield;
    await readBack(
      hints.map(({ value }) => value),
      hints.flatMap(({ ids }) => ids),
    );
    isFull = hints.length === pageSize;
  }

  while (state.startedAt || state.wanted) {
    const startedAt = state.startedAt ?? new Date();
    if (!state.startedAt) {
      const total = count && Object.values(await admin.query(count, {}, options))[0]?.count;
      await save({ wanted: false, startedAt, lastId: null, seen: 0, total: total ?? null });
    }

    yield;
    const variables = { first: pageSize, query: state.lastId && `id:>${numberOf(state.lastId)}` };
    for await (const { nodes, pageInfo } of admin.pages(page, variables, (data) => Object.values(data)[0], options)) {
      assertRising([state.lastId, ...nodes.map(({ id }) => id)]);
      await save({ lastId: nodes.at(-1)?.id ?? state.lastId, seen: state.seen + nodes.length }, nodes);
      if (pageInfo.hasNextPage) yield;
    }

    // Shopify's lists can lag, so a record that the pass did not meet is asked for before it is deleted.
    for (;;) {
      const ids = await table.idsUnseenSince(startedAt, pageSize);
      if (ids.length === 0) break;
      yield;
      await readBack(ids);
    }
    await save({ startedAt: null, syncedAt: new Date() });
  }
}

const numberOf = (id: string | null) => BigInt(/\/(\d+)/.exec(id ?? "")?.[1] ?? -1);

/** A pass resumes after its last id, so in any other order it would skip records or never end. */
function assertRising(ids: (string | null)[]): void {
  if (ids.every((id, index) => index === 0 || numberOf(id) > numberOf(ids[index - 1] ?? null))) return;
  throw new Error("A copy's page query must select `id`, and pass `sortKey: ID` and `query: $query`.");
}
