// App Bridge's end of the line to the admin page.
import type { AdminApi, AdminEvent, Answer, Call } from "./messages.ts";

export const script = document.currentScript as HTMLScriptElement;
// One mock serves both this script and the admin page.
export const adminOrigin = new URL(script.src).origin;
export const apiKey = document.querySelector<HTMLMetaElement>('meta[name="shopify-api-key"]')?.content ?? "";

export function ask<Method extends keyof AdminApi>(method: Method, ...[argument]: Parameters<AdminApi[Method]>) {
  return new Promise<Awaited<ReturnType<AdminApi[Method]>>>((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Answer>) => {
      port1.close();
      if ("error" in data) reject(new Error(data.error));
      else resolve(data.result as never);
    };
    parent.postMessage({ apiKey, method, argument } satisfies Call, adminOrigin, [port2]);
  });
}

export function onAdminEvent(handle: (event: AdminEvent) => void) {
  addEventListener("message", ({ source, origin, data }) => {
    if (source === parent && origin === adminOrigin) handle(data);
  });
}
