// A stand-in for the part of App Bridge that the starter uses. It runs in the app's pages.
import type { ShopifyGlobal } from "@shopify/app-bridge-types";
import type { AdminApi, Answer, Call, MenuClick } from "./messages.ts";

const MENU_LINKS = "s-app-nav :is(s-link, a)[href], ui-nav-menu a[href]";
const SHOPIFY_PARAMS = ["embedded", "hmac", "host", "id_token", "locale", "session", "shop", "timestamp"];

// One mock serves both this script and the admin page.
const adminOrigin = new URL((document.currentScript as HTMLScriptElement).src).origin;
const apiKey = document.querySelector<HTMLMetaElement>('meta[name="shopify-api-key"]')?.content ?? "";
if (!apiKey) throw new Error("App Bridge needs a shopify-api-key meta tag before its script.");

const query = new URLSearchParams(location.search);
const framed = parent !== window;
const shop = framed ? window.name : (query.get("shop") ?? "");
const host = `admin.shopify.com/store/${shop.replace(".myshopify.com", "")}`;

function ask<Method extends keyof AdminApi>(method: Method, ...[argument]: Parameters<AdminApi[Method]>) {
  return new Promise<Awaited<ReturnType<AdminApi[Method]>>>((resolve, reject) => {
    if (!framed) throw new Error("App Bridge works only inside the Shopify admin.");
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Answer>) => {
      port1.close();
      if ("error" in data) reject(new Error(data.error));
      else resolve(data.result as never);
    };
    parent.postMessage({ apiKey, method, argument } satisfies Call, adminOrigin, [port2]);
  });
}

/** The current path and query, without what Shopify added. */
function appLocation(): string {
  const url = new URL(location.href);
  for (const name of SHOPIFY_PARAMS) url.searchParams.delete(name);
  return url.pathname + url.search;
}

function authenticateFetch() {
  const plainFetch = window.fetch;
  window.fetch = async (input, init) => {
    const request = new Request(input, init);
    if (new URL(request.url).origin !== location.origin || request.headers.has("authorization")) {
      return plainFetch(request);
    }
    const send = async (attempt: Request) => {
      attempt.headers.set("authorization", `Bearer ${await ask("idToken")}`);
      return plainFetch(attempt);
    };
    const response = await send(request.clone());
    return response.headers.has("x-shopify-retry-invalid-session-request") ? send(request) : response;
  };
}

async function bounce(target: URL) {
  if (target.origin !== location.origin) throw new Error("shopify-reload must be a URL of the app.");
  target.searchParams.set("id_token", await ask("idToken"));
  location.replace(target);
}

function mirrorLocation() {
  const report = () => ask("showLocation", appLocation());
  for (const method of ["pushState", "replaceState"] as const) {
    const original = history[method].bind(history);
    history[method] = (...args) => {
      original(...args);
      report();
    };
  }
  addEventListener("popstate", report);
  report();
}

function mirrorMenu() {
  // An adopted sheet leaves the document as the server sent it, so hydration sees no difference.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("s-app-nav, ui-nav-menu { display: none }");
  document.adoptedStyleSheets.push(sheet);

  const links = () => [...document.querySelectorAll(MENU_LINKS)].filter((link) => link.getAttribute("rel") !== "home");
  let shown = "";
  new MutationObserver(() => {
    const menu = links().map((link) => ({ href: link.getAttribute("href") ?? "", label: link.textContent.trim() }));
    if (JSON.stringify(menu) === shown) return;
    shown = JSON.stringify(menu);
    ask("showMenu", menu);
  }).observe(document, { subtree: true, childList: true, characterData: true, attributeFilter: ["href"] });

  addEventListener("message", ({ source, origin, data }: MessageEvent<MenuClick>) => {
    if (source !== parent || origin !== adminOrigin) return;
    const link = links().find((candidate) => candidate.getAttribute("href") === data.navigate);
    const unhandled = link?.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
    // An <a> follows its own click. An <s-link> leaves the navigation to the app's router.
    if (unhandled && link?.localName === "s-link") link.dispatchEvent(new Event("shopify:navigate", { bubbles: true }));
  });
}

const bridge: Pick<ShopifyGlobal, "config" | "environment" | "ready" | "idToken" | "scopes"> = {
  config: { apiKey, shop, host: btoa(host).replaceAll("=", ""), locale: "en-US" },
  environment: { embedded: framed, mobile: false, pos: false, intent: false },
  ready: Promise.resolve(),
  idToken: () => ask("idToken"),
  scopes: {
    query: () => ask("queryScopes"),
    request: (scopes) => ask("requestScopes", scopes),
    revoke: (scopes) => ask("revokeScopes", scopes),
  },
};
Object.assign(window, { shopify: bridge });

const reloadTarget = query.get("shopify-reload");
if (!framed) {
  if (shop) location.replace(`${adminOrigin}/${host}/apps/${apiKey}${appLocation()}`);
} else if (reloadTarget) {
  bounce(new URL(reloadTarget, location.href));
} else {
  authenticateFetch();
  mirrorLocation();
  mirrorMenu();
}
