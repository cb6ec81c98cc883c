import { randomUUID } from "node:crypto";
import { readAppToml } from "./app-config.ts";
import { API_VERSIONS } from "./graphql/versions.ts";
import { hmac } from "./signatures.ts";
import { type Mock, type Shop, shopTime, type Webhook } from "./state.ts";
import { samplePayload, serialise } from "./webhook-payloads.ts";

/** `status` is the app's answer, or 0 if there was none. */
export type Delivery = { topic: string; webhookId: string; status: number };

// Shopify waits 5 seconds, but a development server may have to compile the route first.
const TIMEOUT_MS = 30_000;

/** Something happened in the shop. The app hears of it only if it subscribes to the topic. */
export async function publish(mock: Mock, shop: Shop, topic: string, payload?: unknown): Promise<Delivery[]> {
  return readAppToml().topics.includes(topic) ? sendWebhook(mock, shop, topic, payload) : [];
}

export async function sendWebhook(
  mock: Mock,
  shop: Shop,
  topic: string,
  payload: unknown = samplePayload(shop, topic),
  headers: Record<string, string> = {},
): Promise<Delivery[]> {
  const webhook: Webhook = {
    body: typeof payload === "string" ? payload : serialise(payload),
    headers: {
      "content-type": "application/json",
      "x-shopify-topic": topic,
      "x-shopify-shop-domain": shop.domain,
      "x-shopify-api-version": API_VERSIONS[0],
      "x-shopify-webhook-id": randomUUID(),
      "x-shopify-event-id": randomUUID(),
      // Shopify writes nanoseconds.
      "x-shopify-triggered-at": shopTime(shop).toISOString().replace("Z", "000000Z"),
      ...Object.fromEntries(new Headers(headers)),
    },
  };
  if (!shop.settings.holdWebhooks) return [await deliver(mock, shop, webhook)];
  shop.transient.heldWebhooks.push(webhook);
  return [];
}

export async function releaseWebhooks(mock: Mock, shop: Shop): Promise<Delivery[]> {
  shop.settings.holdWebhooks = false;
  const deliveries: Delivery[] = [];
  for (const webhook of shop.transient.heldWebhooks.splice(0)) deliveries.push(await deliver(mock, shop, webhook));
  return deliveries;
}

export async function repeatWebhook(mock: Mock, shop: Shop, times: number): Promise<Delivery[]> {
  const webhook = shop.transient.lastWebhook;
  return webhook ? Promise.all(Array.from({ length: times }, () => deliver(mock, shop, webhook))) : [];
}

async function deliver(mock: Mock, shop: Shop, webhook: Webhook): Promise<Delivery> {
  const { headers, body } = webhook;
  shop.transient.lastWebhook = webhook;
  const status = await fetch(`${mock.app.url}/api/webhooks`, {
    method: "POST",
    headers: { "x-shopify-hmac-sha256": hmac(mock, body, "base64"), ...headers },
    body,
    redirect: "manual",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
    .then(async (response) => {
      await response.arrayBuffer();
      return response.status;
    })
    .catch(() => 0);
  return { topic: headers["x-shopify-topic"] ?? "", webhookId: headers["x-shopify-webhook-id"] ?? "", status };
}
