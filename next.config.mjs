const appUrl = URL.parse(process.env.SHOPIFY_APP_URL ?? "");

/** @type {import("next").NextConfig} */
export default {
  agentRules: false,
  poweredByHeader: false,
  // `shopify app dev` reaches the dev server through a tunnel.
  allowedDevOrigins: appUrl ? [appUrl.hostname] : [],
  // The dev server would print ID tokens, authorization codes and the arguments of actions.
  logging: { incomingRequests: { ignore: [/[?&](id_token|hmac|signature)=/] }, serverFunctions: false },
  outputFileTracingIncludes: { "/**": ["./shopify.app*.toml"] },
  // Shopify asks for the app proxy's root with a slash, and a redirect would land on the storefront's own domain.
  skipTrailingSlashRedirect: true,
  experimental: {
    agentUpgrade: false,
    authInterrupts: true,
    // Each route loads on its first request, so a new process does not keep that request waiting for all the others.
    preloadEntriesOnStart: false,
  },

  // Pages get their Content-Security-Policy from proxy.ts, which makes the nonce.
  headers: () => [
    {
      source: "/:path*",
      headers: [
        { key: "Strict-Transport-Security", value: "max-age=63072000" },
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "Referrer-Policy", value: "strict-origin-when-cross-origin" },
      ],
    },
    {
      source: "/api/:path*",
      headers: [
        { key: "Cache-Control", value: "private, no-store" },
        { key: "Content-Security-Policy", value: "default-src 'none'; frame-ancestors 'none'" },
      ],
    },
    // Admin and POS extensions call from other origins with an ID token. No cookie counts beside one.
    ...["authorization", "access-control-request-method"].map((key) => ({
      source: "/api/:path*",
      has: [{ type: /** @type {const} */ ("header"), key }],
      headers: [
        { key: "Access-Control-Allow-Origin", value: "*" },
        { key: "Access-Control-Allow-Methods", value: "GET, POST, PUT, PATCH, DELETE" },
        { key: "Access-Control-Allow-Headers", value: "Authorization, Content-Type" },
        { key: "Access-Control-Expose-Headers", value: "X-Shopify-Retry-Invalid-Session-Request" },
        { key: "Access-Control-Max-Age", value: "7200" },
      ],
    })),
    // This answer can be a page of the storefront, which must still load its theme.
    { source: "/api/proxy/:path*", headers: [{ key: "Content-Security-Policy", value: "frame-ancestors 'none'" }] },
  ],
};
