import type { Bench } from "../bench.ts";
import type { Row } from "../report.ts";
import { get, isWholePage } from "../requests.ts";
import { load, median } from "../sampling.ts";

const DELAY_MS = 200;
const WARM_UP_REQUESTS = 300;
const REQUESTS = 15;

/** How long the overview takes when every call to Shopify takes DELAY_MS. */
export async function overview({ install, startApp }: Bench): Promise<Row[]> {
  const shop = await install();
  const app = await startApp();
  const open = () => get(app, `/shops/${shop.domain}`, shop, isWholePage);
  await load(WARM_UP_REQUESTS, open);

  await shop.configure({ apiDelayMs: DELAY_MS });
  const samples = [];
  for (let sent = 0; sent < REQUESTS; sent++) samples.push(await open());
  await app.stop();
  if (samples.some(({ completeMs }) => completeMs < DELAY_MS)) throw new Error("The overview did not ask Shopify.");

  const row = (moment: string, ms: number, roundTrips: number): Row => ({
    measure: `Overview: ${moment}, against Shopify's delay`,
    unit: "ms",
    app: ms,
    floor: DELAY_MS,
    target: { text: `< ${roundTrips} ×`, met: ms < roundTrips * DELAY_MS },
  });
  return [
    row("first byte", median(samples.map(({ firstByteMs }) => firstByteMs)), 1),
    row("complete", median(samples.map(({ completeMs }) => completeMs)), 1.3),
  ];
}
