import path from "node:path";
import { z } from "zod";
import { parseScopes } from "../../lib/shopify/scopes.ts";
import { startMockShop } from "../../tests/mock-shop/server.ts";
import { setting } from "../lib/env.ts";
import { stateDir } from "../lib/paths.ts";
import { localSecret } from "./secrets.ts";
import { choosePort } from "./settings.ts";

/** Starts the mock shop, and returns the settings that point the app at it. */
export async function startLocalMock(appUrl: string) {
  const apiKey = localSecret("mockApiKey", 16);
  const apiSecret = localSecret("mockApiSecret");
  const [id, token] = [setting("SHOPIFY_PARTNER_ID"), setting("SHOPIFY_PARTNER_TOKEN")];
  const mock = await startMockShop({
    port: await choosePort("MOCK_PORT", 4000),
    apiKey,
    apiSecret,
    appUrl,
    scopes: scopeList("SCOPES"),
    optionalScopes: scopeList("OPTIONAL_SCOPES"),
    embedded: z.stringbool().safeParse(setting("SHOPIFY_EMBEDDED")).data,
    partner: id && token ? { id, token } : undefined,
    stateFile: path.join(stateDir, "mock-shop.json"),
  });
  return {
    settings: { SHOPIFY_API_KEY: apiKey, SHOPIFY_API_SECRET: apiSecret, SHOPIFY_MOCK_URL: mock.url },
    stop: () => mock.close(),
  };
}

/** As in the app: unset leaves the scopes to shopify.app.toml, and empty means none. */
function scopeList(name: string): string[] | undefined {
  return process.env[name] === undefined ? undefined : parseScopes(setting(name) ?? "");
}
