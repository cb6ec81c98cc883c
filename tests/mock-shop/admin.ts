import { readFileSync } from "node:fs";
import { stripTypeScriptTypes } from "node:module";
import { z } from "zod";
import { content, type Incoming, Refusal, type Reply, redirect } from "./http.ts";
import { grantable, requireOptional, revokeScopes, setScopes } from "./installs.ts";
import { adminPath, obtainConsent, requireClientId } from "./oauth.ts";
import { html, page } from "./pages/html.ts";
import { withImpliedReads } from "./scopes.ts";
import { signedAppUrl, signIdToken } from "./signatures.ts";
import type { Mock, Shop } from "./state.ts";

/** /store/{name}/apps/{client id}/{path}: the Shopify admin with the app in its frame. */
export async function adminPage(mock: Mock, shop: Shop, request: Incoming, key: string, path: string): Promise<Reply> {
  requireClientId(mock, decodeURIComponent(key));
  const { pathname, search, searchParams } = request.url;
  if (!shop.installed || request.method === "POST") {
    return (await obtainConsent(mock, shop, request, mock.app.scopes)) ?? redirect(pathname + search);
  }
  const params = Object.fromEntries(searchParams);
  if (!mock.app.embedded) return redirect(signedAppUrl(mock, shop, path, params));

  const idToken = await signIdToken(mock, shop);
  const source = signedAppUrl(mock, shop, path, { ...params, embedded: "1", id_token: idToken, locale: "en-US" });
  // The frame's name tells App Bridge its shop on pages whose URL does not.
  return page(
    shop.settings.name,
    html`<div class="admin">
      <aside>
        <p class="muted">${shop.settings.name}</p>
        <h1 class="app-name"><a href="${adminPath(mock, shop)}">${mock.app.name}</a></h1>
        <nav aria-label="App menu"></nav>
      </aside>
      <main>
        <iframe title="App" name="${shop.domain}" data-src="${source}" data-base="${adminPath(mock, shop)}"
          data-api-key="${mock.app.apiKey}"></iframe>
      </main>
    </div>
    <dialog aria-labelledby="request-title">
      <form method="dialog" class="card">
        <h2 id="request-title">${mock.app.name} asks for more access</h2>
        <ul class="scopes"></ul>
        <div class="row end">
          <button value="decline">Decline</button>
          <button value="allow" class="primary">Allow</button>
        </div>
      </form>
    </dialog>
    <script src="/cdn.shopify.com/shopifycloud/admin-frame.js"></script>`,
  );
}

/** What the admin page asks of the server on App Bridge's behalf. */
export async function bridgeCall(mock: Mock, shop: Shop, name: string, fields: Record<string, unknown>) {
  if (name === "idToken") return signIdToken(mock, shop);

  const scopes = z.array(z.string()).default([]).safeParse(fields.scopes).data;
  if (!scopes) throw new Refusal(400, "Scopes must be an array of strings.");
  requireOptional(mock, scopes);
  if (name === "grantScopes") await setScopes(mock, shop, [...shop.scopes, ...grantable(shop, scopes)]);
  else if (name === "revokeScopes") await revokeScopes(mock, shop, scopes);
  else if (name !== "queryScopes") throw new Refusal(404, `App Bridge has no call named "${name}".`);
  return { granted: withImpliedReads(shop.scopes), required: mock.app.scopes, optional: mock.app.optionalScopes };
}

/** A file of browser/ as a classic script, wrapped so that it declares no globals. */
export function browserScript(name: string): Reply {
  const source = readFileSync(new URL(`browser/${name}.ts`, import.meta.url), "utf8");
  return content("text/javascript", `(() => { "use strict"; ${stripTypeScriptTypes(source)}\n})();`);
}
