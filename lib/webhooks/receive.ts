import { config } from "../config.ts";
import { log, logFailure } from "../log.ts";
import { isShopDomain } from "../shopify/domain.ts";
import { isSigned } from "../shopify/signatures.ts";
import { db } from "../shops/db.ts";
import { knownError } from "../shops/pool.ts";
import { addReceipt } from "../shops/receipts.ts";
import { MAX_BODY_BYTES, parseBody, readBody } from "./body.ts";
import type { Delivery, Handler } from "./handler.ts";
import { handlers } from "./registry.ts";

/** Verifies a delivery and runs its handler once. Shopify retries on any answer but a 2xx. */
export async function receiveWebhook(request: Request): Promise<Response> {
  // Shopify's newer deliveries drop the "X-".
  const header = (name: string) => request.headers.get(`x-shopify-${name}`) ?? request.headers.get(`shopify-${name}`);
  const shop = header("shop-domain");
  const topic = header("topic") ?? "";
  const webhookId = header("webhook-id") ?? "";
  const fields = { shop: shop?.slice(0, 100), topic: topic.slice(0, 100), webhookId: webhookId.slice(0, 100) };
  const refuse = (status: number, code: string, message: string) => {
    logFailure("webhook.refused", { code, message }, fields);
    return Response.json({ error: { code, message } }, { status });
  };

  const body = await readBody(request);
  if (!body) return refuse(413, "invalid_request", `The body is over ${MAX_BODY_BYTES} bytes.`);
  if (isSignedUrlText(body) || !isSigned(body, header("hmac-sha256"), "base64", config().apiSecrets)) {
    return refuse(401, "unauthenticated", "The signature does not match the body.");
  }
  if (!isShopDomain(shop) || !topic || !webhookId || webhookId.length > 200) {
    return refuse(400, "invalid_request", "The Shop-Domain, Topic or Webhook-Id header is missing or malformed.");
  }

  const handler = handlers.get(topic);
  if (!handler) {
    log("webhook.unhandled", fields);
    return new Response();
  }
  const { data: payload, error } = handler.payload.safeParse(parseBody(body));
  if (error) {
    return refuse(
      400,
      "invalid_request",
      `The body is not a ${topic} payload: see ${error.issues[0]?.path.join(".") || "its JSON"}.`,
    );
  }
  if (handler.shopIn && handler.shopIn(payload) !== shop) {
    return refuse(400, "invalid_request", "The body and the Shop-Domain header name different shops.");
  }

  try {
    const triggeredAt = new Date(Date.parse(header("triggered-at") ?? "") || Date.now());
    const applied = await applyOnce(handler, { shop, triggeredAt, payload }, { shop, topic, webhookId });
    log(applied ? "webhook.handled" : "webhook.skipped", fields);
    return new Response();
  } catch (failure) {
    logFailure("webhook.failed", failure, fields);
    const outage = knownError(failure)?.code === "database_unavailable";
    const code = outage ? "database_unavailable" : "internal_error";
    return Response.json({ error: { code, message: "The delivery was not handled." } }, { status: outage ? 503 : 500 });
  }
}

/**
 * Shopify signs URLs with the same secret, and shows a merchant the signature. With the right extra parameters the
 * signed text is JSON too. It can never start with a brace, though, because that sorts after "shop".
 */
function isSignedUrlText(body: Buffer): boolean {
  return body.toString("latin1", 0, 1) !== "{" && body.includes("shop=") && body.includes("timestamp=");
}

async function applyOnce(handler: Handler, delivery: Delivery<unknown>, receipt: Parameters<typeof addReceipt>[1]) {
  await handler.prepare?.(delivery);
  if (!handler.apply) return addReceipt(db(), receipt);
  return db().$transaction(async (tx) => {
    const isNew = await addReceipt(tx, receipt);
    if (isNew) await handler.apply?.(tx, delivery);
    return isNew;
  });
}
