import type { Reply } from "../http.ts";
import type { Mock, Shop } from "../state.ts";
import { html, page } from "./html.ts";

function describe(scope: string): string {
  return scope
    .replace(/^read_/, "View ")
    .replace(/^write_/, "View and edit ")
    .replaceAll("_", " ");
}

export function consentPage(mock: Mock, shop: Shop, scopes: string[]): Reply {
  const items = [...new Set(scopes)].map(
    (scope) => html`<li class="row spread">${describe(scope)} <code class="muted">${scope}</code></li>`,
  );
  return page(
    `Install ${mock.app.name}`,
    html`<main class="narrow">
      <form method="post" class="card">
        <div>
          <h1>Install ${mock.app.name}</h1>
          <p class="muted">${shop.settings.name} · ${shop.domain}</p>
        </div>
        ${
          items.length > 0
            ? html`<p>This app asks for access to:</p><ul class="scopes">${items}</ul>`
            : html`<p>This app asks for no access to the shop's data.</p>`
        }
        <div class="row end">
          <button name="decision" value="cancel">Cancel</button>
          <button name="decision" value="install" class="primary">Install</button>
        </div>
      </form>
    </main>`,
  );
}
