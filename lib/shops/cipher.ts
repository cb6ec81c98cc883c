import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { config } from "../config.ts";

/** An imported token that does not expire has no refresh token. */
export type Tokens = { accessToken: string; refreshToken?: string };

// Stored as v1.KEY_ID.IV.CIPHERTEXT.TAG. A new format takes a new version, and this one stays readable.
const VERSION = "v1";

/** Authenticated along with the tokens, so that a ciphertext copied to another shop's row does not open. */
const context = (keyId: string, domain: string) => Buffer.from(`${VERSION}.${keyId}.${domain}`);

export function encryptTokens(
  domain: string,
  { accessToken, refreshToken }: Tokens,
): { tokens: string; keyId: string } {
  const [key] = config().keys;
  const iv = randomBytes(12);
  const cipher = createCipheriv("aes-256-gcm", key.tokens, iv).setAAD(context(key.id, domain));
  const ciphertext = Buffer.concat([cipher.update(JSON.stringify({ accessToken, refreshToken })), cipher.final()]);
  const parts = [iv, ciphertext, cipher.getAuthTag()].map((part) => part.toString("base64url"));
  return { tokens: [VERSION, key.id, ...parts].join("."), keyId: key.id };
}

/** Undefined when the key is not among the settings, or the text was altered. */
export function decryptTokens({ domain, tokens }: { domain: string; tokens: string | null }): Tokens | undefined {
  const [version, keyId, ...parts] = tokens?.split(".") ?? [];
  const [iv, ciphertext, tag] = parts.map((part) => Buffer.from(part, "base64url"));
  const key = config().keys.find(({ id }) => id === keyId);
  if (version !== VERSION || !key || !iv || !ciphertext || !tag) return undefined;
  try {
    const decipher = createDecipheriv("aes-256-gcm", key.tokens, iv, { authTagLength: 16 });
    decipher.setAAD(context(key.id, domain)).setAuthTag(tag);
    return JSON.parse(Buffer.concat([decipher.update(ciphertext), decipher.final()]).toString());
  } catch {
    return undefined;
  }
}
