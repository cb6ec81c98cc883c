// Runs in the mock's admin page and answers the App Bridge stand-in inside the app's frame.
import type { AdminApi, Answer, Call, MenuClick, MenuLink, ScopesDetail } from "./messages.ts";

const frame = document.querySelector("iframe") as HTMLIFrameElement;
const menu = document.querySelector("nav") as HTMLElement;
const dialog = document.querySelector("dialog") as HTMLDialogElement;
const { src = "", base = "", apiKey } = frame.dataset;
const appOrigin = new URL(src).origin;

async function server<T>(name: string, scopes?: string[]): Promise<T> {
  const response = await fetch(`/controls/bridge/${frame.name}/${name}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ scopes }),
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()).result;
}

function merchantAllows(scopes: string[]): Promise<boolean> {
  const items = scopes.map((scope) => Object.assign(document.createElement("li"), { textContent: scope }));
  dialog.querySelector("ul")?.replaceChildren(...items);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "allow"), { once: true });
  });
}

function menuLink({ href, label }: MenuLink): HTMLAnchorElement {
  const link = Object.assign(document.createElement("a"), { href: base + href, textContent: label });
  link.addEventListener("click", (event) => {
    event.preventDefault();
    frame.contentWindow?.postMessage({ navigate: href } satisfies MenuClick, appOrigin);
  });
  return link;
}

function markCurrentLink() {
  for (const link of menu.querySelectorAll("a")) link.ariaCurrent = link.pathname === location.pathname ? "page" : null;
}

const api: AdminApi = {
  idToken: () => server("idToken"),
  queryScopes: () => server("queryScopes"),
  revokeScopes: async (scopes) => ({ detail: await server("revokeScopes", scopes) }),
  async requestScopes(scopes) {
    // The server refuses undeclared scopes here, before the merchant is asked.
    const detail = await server<ScopesDetail>("queryScopes", scopes);
    const wanted = scopes.filter((scope) => !detail.granted.includes(scope));
    if (wanted.length > 0 && !(await merchantAllows(wanted))) return { result: "declined-all", detail };
    return { result: "granted-all", detail: await server("grantScopes", wanted) };
  },
  async showMenu(links) {
    menu.replaceChildren(...links.map(menuLink));
    markCurrentLink();
  },
  async showLocation(path) {
    history.replaceState(null, "", base + path);
    markCurrentLink();
  },
};

addEventListener("message", async ({ source, origin, data, ports: [port] }: MessageEvent<Call>) => {
  if (source !== frame.contentWindow || origin !== appOrigin || !port) return;
  try {
    if (data.apiKey !== apiKey) throw new Error("The shopify-api-key meta tag does not hold this app's client id.");
    port.postMessage({ result: await api[data.method](data.argument as never) } satisfies Answer);
  } catch (error) {
    port.postMessage({ error: error instanceof Error ? error.message : String(error) } satisfies Answer);
  }
});

// Only now, so that the app cannot call before the listener is there.
frame.src = src;
