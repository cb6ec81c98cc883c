import type { Bench } from "../bench.ts";
import { startRelay } from "../relay.ts";
import type { Row } from "../report.ts";
import { productsApi, productsPage } from "../requests.ts";

const REQUESTS = 20;

/** Database queries and Shopify calls per listing request, both counted outside the app. */
export async function calls({ stack, install, startApp }: Bench): Promise<Row[]> {
  const shop = await install();
  const queries = await startRelay(stack.database.url);
  // An idle worker asks for jobs every 2 seconds, which is no request's cost.
  const app = await startApp({ DATABASE_URL: queries.url, JOB_WORKER: "off" });
  const shopifyCalls = async () => Object.values((await shop.inspect()).counts).reduce((sum, count) => sum + count);

  const rows: Row[] = [];
  for (const [name, send] of Object.entries({ API: productsApi, page: productsPage })) {
    await send(app, shop); // Opens the connection.
    const before = { queries: queries.count(), calls: await shopifyCalls() };
    // One at a time, since Prisma can merge the lookups of parallel requests.
    for (let sent = 0; sent < REQUESTS; sent++) await send(app, shop);
    rows.push(
      oneEach(`Database queries: products ${name}`, queries.count() - before.queries),
      oneEach(`Shopify calls: products ${name}`, (await shopifyCalls()) - before.calls),
    );
  }
  await app.stop();
  return rows;
}

/** Fewer than one misses the target too: that answer came from a cache. */
function oneEach(measure: string, total: number): Row {
  return { measure, unit: "", app: total / REQUESTS, target: { text: "1", met: total === REQUESTS } };
}
