import { expect, test } from "vitest";
import { readConfig } from "@/lib/config.ts";
import { VALID } from "./settings.ts";

const TOML = 'embedded = true\n[access_scopes]\nscopes = "read_themes"\noptional_scopes = ["write_themes"]';
const read = (changes) => readConfig({ ...VALID, ...changes }, TOML);

function problems(changes) {
  try {
    read(changes);
    return "";
  } catch (error) {
    return error.message;
  }
}

test("one error names every bad setting, and quotes no value", () => {
  const bad = {
    SHOPIFY_API_KEY: undefined,
    SHOPIFY_API_SECRET: '""',
    SHOPIFY_APP_URL: "http://private.example.com",
    SHOPIFY_EMBEDDED: "private",
    SCOPES: "private!",
    APP_SECRET: "private",
    DATABASE_URL: "mysql://private",
  };
  const message = problems(bad);
  expect(message.match(/^- \w+/gm)).toEqual(Object.keys(bad).map((name) => `- ${name}`));
  expect(message).not.toContain("private");
});

test("quotes, spaces and newlines around a value are dropped", () => {
  const config = read({
    SHOPIFY_API_SECRET: ' "hush"\n',
    SHOPIFY_APP_URL: "'https://app.example.com/' ",
    CRON_SECRET: " ",
  });
  expect(config).toMatchObject({ apiSecrets: ["hush"], appUrl: "https://app.example.com", cronSecret: undefined });
});

test("the toml is the source of scopes and mode unless a setting overrides it", () => {
  expect(read({})).toMatchObject({ scopes: ["read_themes"], optionalScopes: ["write_themes"], embedded: true });
  const overridden = read({ SCOPES: "", OPTIONAL_SCOPES: "read_orders", SHOPIFY_EMBEDDED: "false" });
  expect(overridden).toMatchObject({ scopes: [], optionalScopes: ["read_orders"], embedded: false });
});

test("the app's address defaults to Vercel's production address", () => {
  const vercel = { VERCEL_PROJECT_PRODUCTION_URL: "mine.vercel.app" };
  expect(read({ ...vercel, SHOPIFY_APP_URL: "" }).appUrl).toBe("https://mine.vercel.app");
  expect(read(vercel).appUrl).toBe(VALID.SHOPIFY_APP_URL);
});

test("the mock must be on loopback, and is refused on Vercel", () => {
  expect(problems({ SHOPIFY_MOCK_URL: "http://127.0.0.1:4000" })).toBe("");
  expect(problems({ SHOPIFY_MOCK_URL: "http://127.0.0.1.example.invalid" })).toContain("SHOPIFY_MOCK_URL");
  expect(problems({ SHOPIFY_MOCK_URL: "http://127.0.0.1:4000", VERCEL: "1" })).toContain("on Vercel");
});

test("cookies and tokens have different keys", () => {
  const [key] = read({}).keys;
  expect(key.cookies).not.toBe(key.tokens.export().toString("hex"));
});
