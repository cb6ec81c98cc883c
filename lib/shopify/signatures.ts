import { createHmac, hash, timingSafeEqual } from "node:crypto";

const MAX_AGE_SECONDS = 90;

/** Compares in constant time. Hashing first hides the length too. */
export function safeEqual(a: string, b: string): boolean {
  return timingSafeEqual(hash("sha256", a, "buffer"), hash("sha256", b, "buffer"));
}

export function isSigned(
  message: string | Buffer,
  digest: string | null,
  encoding: "hex" | "base64",
  secrets: string[],
): boolean {
  if (!digest) return false;
  return secrets.some(
    (secret) => secret && safeEqual(createHmac("sha256", secret).update(message).digest(encoding), digest),
  );
}

export function isRecent(timestamp: string | null): boolean {
  return /^\d+$/.test(timestamp ?? "") && Math.abs(Date.now() / 1000 - Number(timestamp)) <= MAX_AGE_SECONDS;
}

// Shopify's docs and libraries disagree on how a signed pair is escaped, so each of their ways is accepted.
const ENCODINGS: ((key: string, value: string) => string)[] = [
  (key, value) => `${key}=${value}`,
  (key, value) => `${key.replace(/[%&=]/g, encodeURIComponent)}=${value.replace(/[%&]/g, encodeURIComponent)}`,
  (key, value) => new URLSearchParams([[key, value]]).toString().replaceAll("+", "%20"),
];

/** Checks the `hmac` of an OAuth callback or an App Store entry. It does not check the timestamp. */
export function isSignedQuery(query: URLSearchParams, secrets: string[]): boolean {
  const pairs: [string, string][] = [];
  for (const [key, values] of groupByKey(query)) {
    if (key.endsWith("[]")) pairs.push([key.slice(0, -2), `[${values.map((value) => `"${value}"`).join(", ")}]`]);
    else if (values.length > 1) return false;
    else if (key !== "hmac" && key !== "signature") pairs.push([key, values.join()]);
  }
  pairs.sort(([a], [b]) => (a < b ? -1 : 1));

  return ENCODINGS.some((encode) => {
    const message = pairs.map(([key, value]) => encode(key, value)).join("&");
    // Unescaped, a value that holds "&shop=" could be cut up again to name another shop under the same signature.
    return `&${message}`.split("&shop=").length === 2 && isSigned(message, query.get("hmac"), "hex", secrets);
  });
}

export function groupByKey(query: URLSearchParams): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [key, value] of query) groups.get(key)?.push(value) ?? groups.set(key, [value]);
  return groups;
}
