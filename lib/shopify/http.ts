import http, { type IncomingHttpHeaders } from "node:http";
import https from "node:https";
import { AppError } from "./errors.ts";
import { shopifyUrl } from "./urls.ts";

const TIMEOUT_MS = 8000;

/**
 * `status` is 0 when no whole reply came. The body is behind a function because in development React sends the
 * results of a page's I/O to the browser for its debugging tools, and a reply can hold tokens.
 */
export type Reply = { status: number; headers: IncomingHttpHeaders; text(): string };

/**
 * The one way out to Shopify. Unlike Next.js's `fetch`, node:https never caches a reply or follows a redirect with
 * the credentials, and it takes a fraction of the CPU.
 */
export function post(shop: string, path: string, body: object, headers?: Record<string, string>): Promise<Reply> {
  const url = shopifyUrl(shop, path);
  const request = (url.startsWith("https:") ? https : http).request(url, {
    method: "POST",
    headers: {
      "Content-Type": "application/json",
      Accept: "application/json",
      "User-Agent": "next-shopify-starter",
      ...headers,
    },
  });
  const timeout = setTimeout(() => request.destroy(), TIMEOUT_MS);
  return new Promise<Reply>((resolve) => {
    const fail = () => resolve({ status: 0, headers: {}, text: () => "" });
    request.on("error", fail).on("response", (response) => {
      const chunks: Buffer[] = [];
      response.on("error", fail).on("data", (chunk) => chunks.push(chunk));
      response.on("end", () => {
        const text = () => Buffer.concat(chunks).toString();
        resolve({ status: response.statusCode ?? 0, headers: response.headers, text });
      });
    });
    request.end(JSON.stringify(body));
  }).finally(() => clearTimeout(timeout));
}

/** Shopify knows the token, but takes it only in exchange for an expiring one. */
export class NonExpiringRefusal extends AppError {
  constructor() {
    super("shopify_refused", "Shopify no longer accepts this shop's non-expiring token.");
  }
}

/** What an HTTP status means on any of Shopify's endpoints. */
export function statusError({ status, text }: Reply): AppError {
  switch (status) {
    case 0:
      return new AppError("shopify_unavailable", "Shopify could not be reached, or did not answer in time.");
    case 200:
      return new AppError("shopify_unavailable", "Shopify's reply was incomplete or malformed.");
    case 402:
      return new AppError("shop_frozen", "The shop is frozen until its Shopify bill is paid.");
    case 403:
      if (text().includes("Non-expiring access tokens")) return new NonExpiringRefusal();
      return new AppError(
        "shopify_refused",
        "Shopify refused the request (HTTP 403), most often because the app's IP allowlist lacks this server.",
      );
    case 423:
      return new AppError("shop_locked", "Shopify has locked the shop.");
    case 429:
      return new AppError("throttled", "Shopify is limiting this app's requests.");
    default:
      return new AppError("shopify_unavailable", `Shopify answered HTTP ${status}.`);
  }
}

/** How long to wait before sending the same request again, if that could help. */
export function retryDelayMs({ status, headers }: Reply, attempt: number): number | undefined {
  if (status === 429) return (Number(headers["retry-after"]) || 1) * 1000;
  return status === 0 || status >= 500 ? 200 * attempt : undefined;
}

/** Undefined when the body is not JSON. */
export function jsonOf(reply: Reply): unknown {
  try {
    return JSON.parse(reply.text());
  } catch {
    return undefined;
  }
}
