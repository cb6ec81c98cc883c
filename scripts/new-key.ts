import { generateKeyPairSync } from "node:crypto";
import { calculateJwkThumbprint } from "jose";

const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
const publicJwk = publicKey.export({ format: "jwk" });
const labels = { kid: await calculateJwkThumbprint(publicJwk), alg: "ES256", use: "sig" };

console.log(`1. Register this public key in Shopify's Dev Dashboard, under Settings, Credentials, Public keys:

${JSON.stringify({ ...publicJwk, ...labels })}

2. Add this secret setting where the app runs. It has not been saved anywhere, and it opens every shop that has the app:

SHOPIFY_PRIVATE_KEY='${JSON.stringify({ ...privateKey.export({ format: "jwk" }), ...labels })}'`);
