import type { Server } from "./server.ts";

export type Caller = { domain: string; cookie: string };

// Compression costs CPU, and Next.js does not stream to what it takes for a bot, so these headers matter.
const BROWSER = {
  "user-agent": "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36",
  "accept-encoding": "gzip, deflate, br, zstd",
  "accept-language": "en-US,en;q=0.9",
};

/** One GET as a browser sends it. Anything but a 200 with the expected body throws, so a fast error cannot pass. */
export async function get(server: Server, path: string, caller: Caller, isRight = (_body: string) => true) {
  const sentAt = performance.now();
  const response = await fetch(server.url + path, {
    headers: {
      ...BROWSER,
      accept: path.startsWith("/api/") ? "*/*" : "text/html,application/xhtml+xml,*/*;q=0.8",
      // Both sides get both cookies: the app's session, and the plain one that the bare page reads.
      cookie: `${caller.cookie}; bare=${caller.domain}`,
    },
    redirect: "manual",
    signal: AbortSignal.timeout(30_000),
  });
  let firstByteMs = 0;
  const chunks: Uint8Array[] = [];
  for await (const chunk of response.body ?? []) {
    firstByteMs ||= performance.now() - sentAt;
    chunks.push(chunk);
  }
  const completeMs = performance.now() - sentAt;
  const body = Buffer.concat(chunks).toString();
  if (response.status !== 200 || !isRight(body)) {
    throw new Error(`GET ${path} gave a wrong answer, with status ${response.status}:\n${body.slice(0, 500)}`);
  }
  return { headers: response.headers, body, firstByteMs, completeMs };
}

/** A part that fails after the page has begun to stream still has status 200. These are the marks it leaves. */
export const isWholePage = (html: string) => html.includes("</html>") && !/data-error=|data-dgst=|\$RX\(/.test(html);

const namesShop = (caller: Caller) => (body: string) => body.includes(caller.domain);

export const bareRoute = (floor: Server, caller: Caller) =>
  get(floor, `/api/bare?shop=${caller.domain}`, caller, namesShop(caller));

export async function barePage(floor: Server, caller: Caller) {
  const page = await get(floor, "/", caller, namesShop(caller));
  // Turbopack also compiles the project's proxy.ts into the floor's build. Were it to run there, the floor would rise.
  if (page.headers.has("content-security-policy")) throw new Error("The bare page went through proxy.ts.");
  return page;
}

export const shopApi = (app: Server, caller: Caller) =>
  get(app, `/api/shops/${caller.domain}`, caller, namesShop(caller));

export const productsApi = (app: Server, caller: Caller, rows = 25) =>
  get(app, `/api/shops/${caller.domain}/products`, caller, (body) => JSON.parse(body).products.length === rows);

export const productsPage = (app: Server, caller: Caller) =>
  get(
    app,
    `/shops/${caller.domain}/products`,
    caller,
    (html) => isWholePage(html) && html.match(/<th scope="row"/g)?.length === 25,
  );
