import { AppError } from "./errors.ts";
import { shopifyUrl } from "./urls.ts";

const TIMEOUT_MS = 8000;

/** `status` is 0 when no whole reply came, and `json` is undefined when the body is something else. */
export type Reply = { status: number; headers: Headers; text: string; json: unknown };

/** The one way out to Shopify. */
export async function post(shop: string, path: string, body: object, headers?: Record<string, string>): Promise<Reply> {
  try {
    const response = await fetch(shopifyUrl(shop, path), {
      method: "POST",
      headers: { "Content-Type": "application/json", Accept: "application/json", ...headers },
      body: JSON.stringify(body),
      // Following a redirect would hand the credentials to wherever it points.
      redirect: "manual",
      cache: "no-store",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, text, json: parseJson(text) };
  } catch {
    // The cause is dropped because it can quote a header.
    return { status: 0, headers: new Headers(), text: "", json: undefined };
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
      return new AppError(
        "shopify_refused",
        text.includes("Non-expiring access tokens")
          ? "Shopify no longer accepts this shop's non-expiring token."
          : "Shopify refused the request (HTTP 403), most often because the app's IP allowlist lacks this server.",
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
  if (status === 429) return (Number(headers.get("retry-after")) || 1) * 1000;
  return status === 0 || status >= 500 ? 200 * attempt : undefined;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
