import { once } from "node:events";
import net from "node:net";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { choosePort, hasShopifyCredentials, listenOptions, publicUrl } from "../../scripts/dev/settings.ts";
import { lock } from "../../scripts/lib/lock.mjs";
import { testEnvironment } from "../../scripts/test/environment.ts";
import { temporaryFolder } from "./support.ts";

afterEach(() => vi.unstubAllEnvs());

test("empty credentials mean the mock shop, and half of them is an error", () => {
  vi.stubEnv("SHOPIFY_API_KEY", "");
  vi.stubEnv("SHOPIFY_API_SECRET", " ");
  expect(hasShopifyCredentials()).toBe(false);
  vi.stubEnv("SHOPIFY_API_KEY", "key");
  expect(hasShopifyCredentials).toThrow("SHOPIFY_API_SECRET is not set");
  vi.stubEnv("SHOPIFY_API_SECRET", "secret");
  expect(hasShopifyCredentials()).toBe(true);
});

test("the tunnel from Shopify's CLI beats the app URL in a .env file", () => {
  vi.stubEnv("SHOPIFY_APP_URL", "https://old.invalid");
  expect(publicUrl({ NODE_ENV: "test", HOST: "https://tunnel.invalid" })).toBe("https://tunnel.invalid");
  expect(publicUrl({ NODE_ENV: "test", HOST: "my-laptop" })).toBe("https://old.invalid");
});

test("the dev server leaves loopback only when asked", () => {
  expect(listenOptions(["--inspect"])).toMatchObject({ hostname: "localhost" });
  expect(listenOptions(["-H", "0.0.0.0", "--port=3100"])).toEqual({
    hostname: "0.0.0.0",
    reachedAt: "localhost",
    port: "3100",
  });
  expect(listenOptions(["--hostname", "::1"]).reachedAt).toBe("[::1]");
});

test("a busy port is an error when it was asked for, and is otherwise avoided", async () => {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const { port } = server.address() as net.AddressInfo;

  vi.stubEnv("PORT", "");
  expect(await choosePort("PORT", port)).not.toBe(port);
  vi.stubEnv("PORT", `${port}`);
  await expect(choosePort("PORT", port)).rejects.toThrow(`Port ${port} is busy`);
  vi.stubEnv("PORT", "eighty");
  await expect(choosePort("PORT", port)).rejects.toThrow("PORT must be a number");
});

test("a second run cannot take the first one's lock", async () => {
  const name = temporaryFolder();
  expect([await lock(name, 500), await lock(name, 500)]).toEqual([true, false]);
});

test("the developer's settings stay out of the tests", () => {
  for (const name of ["DATABASE_URL", "SHOPIFY_API_SECRET", "SCOPES", "APP_SECRET", "VERCEL"]) vi.stubEnv(name, "mine");
  expect(Object.values(testEnvironment())).not.toContain("mine");
});
