import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { loadAdminSchema } from "../../scripts/lib/admin-schema.ts";
import { readAppToml } from "./app-config.ts";
import { createGraphqlEndpoint } from "./graphql/endpoint.ts";
import { content, type Incoming, Refusal, type Reply } from "./http.ts";
import { errorPage } from "./pages/html.ts";
import { freshPartner } from "./partner/state.ts";
import { createRouter } from "./routes.ts";
import { freshKeys } from "./staff/assertion.ts";
import { loadShops, type Mock, shopSaver } from "./state.ts";

export type MockShopOptions = {
  /** Any free port by default. */
  port?: number;
  apiKey: string;
  apiSecret: string;
  appUrl: string;
  /** This and the next two default to shopify.app.toml in the working directory. */
  scopes?: string[];
  optionalScopes?: string[];
  embedded?: boolean;
  /** The Partner API client that the mock accepts. */
  partner?: { id: string; token: string };
  /** Keeps installs and tokens across restarts. */
  stateFile?: string;
};

export async function startMockShop(options: MockShopOptions): Promise<{ url: string; close(): Promise<void> }> {
  const { stateFile } = options;
  const toml = readAppToml(options.apiKey);
  const mock: Mock = {
    app: {
      name: toml.name,
      apiKey: options.apiKey,
      secrets: [options.apiSecret],
      url: options.appUrl.replace(/\/+$/, ""),
      scopes: options.scopes ?? toml.scopes,
      optionalScopes: options.optionalScopes ?? toml.optionalScopes,
      embedded: options.embedded ?? toml.embedded,
    },
    keys: freshKeys(),
    partner: freshPartner(options.partner),
    shops: stateFile ? loadShops(stateFile) : new Map(),
  };
  const save = stateFile ? shopSaver(stateFile, mock.shops) : undefined;
  const route = createRouter(mock, createGraphqlEndpoint(await loadAdminSchema()));

  // An idle connection outlives the client's own limit, so that the client never writes to one that is closing.
  const server = createServer({ keepAliveTimeout: 120_000 }, async (request, response) => {
    const send = ({ status, headers, body }: Reply) =>
      response.writeHead(status, { "cache-control": "no-store", ...headers }).end(body);
    try {
      const outcome = await route(await read(request));
      save?.();
      if (outcome === "drop") response.destroy();
      else if (outcome !== "hang") send(outcome);
    } catch (error) {
      if (!response.destroyed) send(errorReply(request, error));
    }
  });
  await once(server.listen(options.port ?? 0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}

async function read(request: IncomingMessage): Promise<Incoming> {
  const { method = "GET", headers } = request;
  const url = URL.parse(`http://${headers.host}${request.url}`);
  // Under any other name, a site whose DNS points here would count as the mock's own origin.
  if (url?.hostname !== "127.0.0.1" && url?.hostname !== "localhost") {
    throw new Refusal(403, "The mock shop answers only as 127.0.0.1 or localhost.");
  }
  return { method, url, headers, body: await text(request) };
}

function errorReply(request: IncomingMessage, error: unknown): Reply {
  if (!(error instanceof Refusal)) console.error("The mock shop failed:", error);
  const { status, message } = error instanceof Refusal ? error : { status: 500, message: String(error) };
  return request.headers.accept?.includes("text/html")
    ? errorPage(status, message)
    : content("text/plain", message, status);
}
