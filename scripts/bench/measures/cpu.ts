import type { Bench } from "../bench.ts";
import { atMost, type Row } from "../report.ts";
import { barePage, bareRoute, type Caller, productsApi, productsPage } from "../requests.ts";
import { alternate, CONNECTIONS, load, median } from "../sampling.ts";
import type { Server } from "../server.ts";
import { sendWebhook } from "../webhook.ts";

// V8 goes on optimising Next.js for a few thousand requests.
const WARM_UP_ROUNDS = 6;
const ROUNDS = 5;
const ROUTE_REQUESTS = 500;
const PAGE_REQUESTS = 250;

type Send = (server: Server, caller: Caller) => Promise<unknown>;

/** CPU time per request, and resident memory once the app and the floor have served the same number. */
export async function cpu({ stack, install, startApp, startFloor }: Bench): Promise<Row[]> {
  // Several shops, because the webhooks of one wait for each other.
  const shops = await Promise.all(Array.from({ length: CONNECTIONS }, install));
  const [app, floor] = [await startApp(), await startFloor()];

  const compare = async (requests: number, toApp: Send, toFloor: Send) => {
    const round = (server: Server, send: Send) => async () => {
      const before = await server.usage();
      await load(requests, (index) => send(server, shops[index % shops.length] as Caller));
      const after = await server.usage();
      return { ms: (after.cpuMs - before.cpuMs) / requests, MB: after.residentBytes / 1e6 };
    };
    await alternate(WARM_UP_ROUNDS, round(app, toApp), round(floor, toFloor));
    const [ofApp, ofFloor] = await alternate(ROUNDS, round(app, toApp), round(floor, toFloor));
    return (unit: "ms" | "MB") => ({
      unit,
      app: median(ofApp.map((sample) => sample[unit])),
      floor: median(ofFloor.map((sample) => sample[unit])),
    });
  };

  const receipts = async () => (await stack.sql('SELECT count(*)::int FROM "WebhookReceipt"'))[0].count;
  const receiptsBefore = await receipts();
  const deliver: Send = (server, { domain }) => sendWebhook(server, domain, stack.settings.SHOPIFY_API_SECRET);
  const webhook = await compare(ROUTE_REQUESTS, deliver, bareRoute);
  const [sent, stored] = [(WARM_UP_ROUNDS + ROUNDS) * ROUTE_REQUESTS, (await receipts()) - receiptsBefore];
  if (stored !== sent) throw new Error(`${sent} webhooks were accepted, but ${stored} receipts are stored.`);

  const api = await compare(ROUTE_REQUESTS, productsApi, bareRoute);
  const page = await compare(PAGE_REQUESTS, productsPage, barePage);
  await Promise.all([app.stop(), floor.stop()]);

  return [
    atMost(1.5, { measure: "CPU: signed webhook, stored", ...webhook("ms") }),
    atMost(2, { measure: "CPU: products API, 25 rows", ...api("ms") }),
    atMost(2, { measure: "CPU: products page, 25 rows", ...page("ms") }),
    atMost(1.25, { measure: "Resident memory after the load", ...page("MB") }),
  ];
}
