import { setTimeout as sleep } from "node:timers/promises";
import { content, json, type Outcome, type Reply } from "./http.ts";
import type { Fault } from "./settings.ts";
import type { Shop } from "./state.ts";

/** Runs an endpoint's work under the shop's outage, queued faults and delay. */
export async function withFaults(
  shop: Shop,
  endpoint: "token" | "graphql",
  work: () => Promise<Reply>,
): Promise<Outcome> {
  if (shop.settings.state === "outage") return content("text/html", "<h1>503 Service Unavailable</h1>", 503);

  const queue = shop.transient.faults[endpoint];
  const fault = queue[0];
  if (fault && --fault.times === 0) queue.shift();
  const delayMs = endpoint === "token" ? shop.settings.tokenDelayMs : shop.settings.apiDelayMs;

  if (fault?.afterEffect) await work();
  const outcome = fault ? failure(fault) : await work();
  if (delayMs > 0) await sleep(delayMs, undefined, { ref: false });
  return outcome;
}

export function failure({ drop, hang, body, headers, status = body === undefined ? 500 : 200 }: Fault): Outcome {
  if (drop) return "drop";
  if (hang) return "hang";
  const reply =
    typeof body === "string" ? content("text/html", body, status) : json(body ?? { errors: "Mock fault" }, status);
  return { ...reply, headers: { ...reply.headers, ...Object.fromEntries(new Headers(headers)) } };
}
