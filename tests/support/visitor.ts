import type { MockShop } from "../mock-shop/client.ts";
import { OWNER_ID } from "../mock-shop/staff/members.ts";

/** A browser without the browser: it keeps the app's cookies, and follows a redirect only when asked. */
export class Visitor {
  readonly cookies = new Map<string, string>();
  readonly appUrl: string;

  constructor(appUrl: string) {
    this.appUrl = appUrl;
  }

  get cookieHeader() {
    return [...this.cookies].map((pair) => pair.join("=")).join("; ");
  }

  /** The same cookies, aimed at another process of the app if one is given. */
  copy(appUrl = this.appUrl) {
    const copy = new Visitor(appUrl);
    for (const [name, value] of this.cookies) copy.cookies.set(name, value);
    return copy;
  }

  async fetch(address: string, init: RequestInit = {}) {
    const url = new URL(address, this.appUrl);
    const isApp = url.hostname === "localhost";
    const headers = new Headers(init.headers);
    if (isApp && this.cookies.size > 0) headers.set("cookie", this.cookieHeader);
    const response = await fetch(url, { ...init, headers, redirect: "manual" });
    for (const cookie of isApp ? response.headers.getSetCookie() : []) {
      const [, name = "", value] = /^([^=]+)=([^;]*)/.exec(cookie) ?? [];
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return response;
  }

  async json(address: string, init?: RequestInit) {
    const response = await this.fetch(address, init);
    return { status: response.status, body: await response.json() };
  }

  /** Follows redirects and accepts any consent page, to the end or until the next address contains `stopBefore`. */
  async follow(address: string, stopBefore?: string) {
    let url = new URL(address, this.appUrl);
    for (let hops = 0; hops < 20; hops++) {
      if (stopBefore && url.pathname.includes(stopBefore)) return { url, status: 0, html: "" };
      let response = await this.fetch(url.href);
      if (response.status === 200 && url.pathname.includes("/oauth/")) {
        response = await this.fetch(url.href, { method: "POST", body: new URLSearchParams({ decision: "install" }) });
      }
      const html = await response.text();
      const location = response.headers.get("location");
      if (!location) return { url, status: response.status, html };
      url = new URL(location, url);
    }
    throw new Error(`A redirect loop, last at ${url.pathname}`);
  }

  /** Goes through consent, and returns the callback's address without opening it. */
  async callbackFor({ domain }: MockShop, query = "") {
    return (await this.follow(`/install?shop=${domain}${query}`, "/auth/callback")).url;
  }

  /** Installs the app if need be, and signs in as whoever the shop acts as: its owner, unless a test has changed that. */
  async install(shop: MockShop) {
    const { url, status } = await this.follow(`/install?shop=${shop.domain}`, "/shops/");
    if (status !== 0) throw new Error(`The install ended with ${status} at ${url.pathname}${url.search}`);
  }

  /** Signs in to an installed shop as a staff member, by name or id. The shop then acts as its owner again. */
  async signIn(shop: MockShop, who: string | number) {
    await shop.actAs(who);
    await this.install(shop).finally(() => shop.actAs(OWNER_ID));
    return this;
  }

  /** Makes the app call the Admin API once. Returns "ok" or the error's code. */
  async callShopify({ domain }: MockShop, init?: RequestInit) {
    const response = await this.fetch(`/shops/${domain}/scopes`, init);
    const html = await response.text();
    if (response.status !== 200) return `HTTP ${response.status}`;
    return /data-error="(\w+)"/.exec(html)?.[1] ?? (html.includes("data-scope=") ? "ok" : "crashed");
  }
}
