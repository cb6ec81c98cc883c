import { hash } from "node:crypto";
import { config } from "../config.ts";
import { log } from "../log.ts";
import { safeEqual } from "../shopify/signatures.ts";
import { db } from "../shops/db.ts";
import { refuseCrossOrigin, sealedCookie } from "./cookies.ts";

const SESSION_SECONDS = 12 * 3600;
const MAX_ATTEMPTS = 10;
export const WINDOW_MINUTES = 15;

// It holds a hash of the password, so changing the password signs every operator out.
const cookie = sealedCookie<string>("operator", SESSION_SECONDS);

export async function isOperator(): Promise<boolean> {
  const signedInWith = await cookie.read();
  const { operatorPassword } = config();
  return operatorPassword !== undefined && signedInWith === hash("sha256", operatorPassword);
}

export async function signInOperator(password: string): Promise<"signed_in" | "refused" | "limited"> {
  await refuseCrossOrigin();
  const { operatorPassword } = config();
  if (!operatorPassword) return "refused";

  // One limit for everyone, since a caller's address can be forged or changed. The attempt is counted before it is
  // judged, so that parallel guesses cannot slip through.
  const [limit] = await db().$queryRaw<{ attempts: number }[]>`
    INSERT INTO "SignInLimit" AS old VALUES ('operator', 1, now() + make_interval(mins => ${WINDOW_MINUTES}))
    ON CONFLICT (key) DO UPDATE SET
      attempts = CASE WHEN old."expiresAt" < now() THEN 1 ELSE old.attempts + 1 END,
      "expiresAt" = CASE WHEN old."expiresAt" < now() THEN excluded."expiresAt" ELSE old."expiresAt" END
    RETURNING attempts`;
  const limited = !limit || limit.attempts > MAX_ATTEMPTS;
  const outcome = limited ? "limited" : safeEqual(password, operatorPassword) ? "signed_in" : "refused";
  log("operator.sign_in", { outcome });

  if (outcome === "signed_in") {
    await db().signInLimit.updateMany({ where: { key: "operator" }, data: { attempts: { decrement: 1 } } });
    await cookie.write(hash("sha256", operatorPassword));
  }
  return outcome;
}

export const signOutOperator = cookie.clear;
