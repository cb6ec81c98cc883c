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

const [POOLED, DIRECT] = ["postgres://pooled.invalid/app", "postgres://direct.invalid/app"];

test.for<[string, Record<string, string>]>([
  ["Supabase", { POSTGRES_URL: POOLED, POSTGRES_PRISMA_URL: `${POOLED}?x`, POSTGRES_URL_NON_POOLING: DIRECT }],
  ["Prisma Postgres", { DATABASE_URL: DIRECT, POSTGRES_URL: DIRECT, DATABASE_URL_POOLED: POOLED }],
  ["Prisma Accelerate", { DATABASE_URL: "prisma+postgres://accelerate.invalid/?api_key=1", POSTGRES_URL: POOLED }],
  ["Neon", { DATABASE_URL: POOLED, DATABASE_URL_UNPOOLED: DIRECT, POSTGRES_URL: `${POOLED}?x` }],
])("the app takes the pooled URL as %s names it", ([, names]) => {
  expect(read({ DATABASE_URL: "", ...names }).databaseUrl).toBe(POOLED);
});

test("a URL under a name that the app does not read is pointed out", () => {
  expect(problems({ DATABASE_URL: "", STORAGE_URL: POOLED })).toContain(
    "DATABASE_URL is missing: copy it from STORAGE_URL",
  );
});

test.for([
  ["prisma+postgres://accelerate.invalid/?api_key=private", "Accelerate"],
  ["postgres://app:12#private@db.invalid/app", "percent-encode"],
  ["postgres://app:12/private@db.invalid/app", "percent-encode"],
  ["postgres://app:12?private@db.invalid/app", "percent-encode"],
  ["postgres://app:private@a.invalid,b.invalid/app", "one host"],
  ["postgres://app:private@db.invalid/app?sslmode=required", "sslmode"],
  ["psql 'postgres://app:private@db.invalid/app'", "postgresql:// address"],
])("%s is refused under its own name", ([POSTGRES_URL, reason]) => {
  const message = problems({ DATABASE_URL: "", POSTGRES_URL });
  expect(message).toMatch(RegExp(`- POSTGRES_URL .*${reason}`));
  expect(message).not.toContain("private");
});

test.each([
  "postgres://app:a@b@db.invalid/app",
  "postgres://app@/app?host=/cloudsql/a:b:c",
  "postgres://[::1]:5432/app",
])("%s is accepted", (DATABASE_URL) => expect(problems({ DATABASE_URL })).toBe(""));

test.each(["./ca.pem", "-----BEGIN CERTIFICATE-----"])("DATABASE_CA=%s is refused", (DATABASE_CA) => {
  expect(problems({ DATABASE_CA })).toContain("DATABASE_CA must be the whole text");
});

test("the toml's sources are read, and none can change the policy around it", () => {
  const sources = (list) =>
    readConfig(VALID, `network_access.allowed_sources = ${JSON.stringify(list)}`).allowedSources;
  const good = ["https://cdn.example.com", "wss://*.example.com:8443", "api.example.com"];
  expect(sources(good)).toEqual(good);
  for (const bad of ["'unsafe-inline'", "*", "https:", "https://a.example; script-src *"]) {
    expect(() => sources([bad])).toThrow("shopify.app.toml: network_access.allowed_sources.0");
  }
});

test("required scopes may be a list, and a toml may come from Windows", () => {
  const toml = '[access_scopes]\r\nrequired_scopes = ["read_themes"]\r\n';
  expect(readConfig(VALID, `\uFEFF${toml}`).scopes).toEqual(["read_themes"]);
  expect(() => readConfig(VALID, Buffer.from(toml, "utf16le").toString())).toThrow("Save it as UTF-8");
});
