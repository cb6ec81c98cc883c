// `npm run mock`: the mock shop alone, for an app that is started separately.
import { parseScopes } from "./scopes.ts";
import { startMockShop } from "./server.ts";

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const { MOCK_PORT, SHOPIFY_API_KEY, SHOPIFY_API_SECRET, SHOPIFY_APP_URL, SCOPES, OPTIONAL_SCOPES, SHOPIFY_EMBEDDED } =
  process.env;

if (!MOCK_PORT || !SHOPIFY_API_KEY || !SHOPIFY_API_SECRET || !SHOPIFY_APP_URL) {
  const required = Object.entries({ MOCK_PORT, SHOPIFY_API_KEY, SHOPIFY_API_SECRET, SHOPIFY_APP_URL });
  const missing = required.filter(([, value]) => !value).map(([name]) => name);
  fail(`The mock shop needs these settings: ${missing.join(", ")}.`);
}
if (!/^\d+$/.test(MOCK_PORT) || Number(MOCK_PORT) > 65_535) fail("MOCK_PORT must be a number from 0 to 65535.");
if (!/^https?:$/.test(URL.parse(SHOPIFY_APP_URL)?.protocol ?? "")) {
  fail("SHOPIFY_APP_URL must be a URL such as http://localhost:3000.");
}

const { SHOPIFY_PARTNER_ID: id, SHOPIFY_PARTNER_TOKEN: token } = process.env;
const { url } = await startMockShop({
  port: Number(MOCK_PORT),
  apiKey: SHOPIFY_API_KEY,
  apiSecret: SHOPIFY_API_SECRET,
  appUrl: SHOPIFY_APP_URL,
  scopes: SCOPES === undefined ? undefined : parseScopes(SCOPES),
  optionalScopes: OPTIONAL_SCOPES === undefined ? undefined : parseScopes(OPTIONAL_SCOPES),
  embedded: SHOPIFY_EMBEDDED ? SHOPIFY_EMBEDDED === "true" : undefined,
  partner: id && token ? { id, token } : undefined,
}).catch((error) =>
  fail(error.code === "EADDRINUSE" ? `Port ${MOCK_PORT} is in use. Set MOCK_PORT to another one.` : error.message),
);

console.log(`Mock shop: ${url}\nStart the app at ${SHOPIFY_APP_URL} with SHOPIFY_MOCK_URL=${url}`);
