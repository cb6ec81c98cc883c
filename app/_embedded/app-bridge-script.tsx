import { headers } from "next/headers";
import { appBridgeUrl } from "@/lib/auth/embedded/gate.ts";
import { config } from "@/lib/config.ts";

/** App Bridge must load before any other blocking script, and only on pages that the admin may frame. */
export async function AppBridgeScript() {
  const policy = (await headers()).get("content-security-policy") ?? "";
  if (policy.includes("frame-ancestors 'none'")) return null;
  return (
    <>
      <meta name="shopify-api-key" content={config().apiKey} />
      <script src={appBridgeUrl()} nonce={/'nonce-([^']+)'/.exec(policy)?.[1]} />
    </>
  );
}
