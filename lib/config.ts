import { createSecretKey, hkdfSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import * as z from "zod";
import { parseShopDomain } from "./shopify/domain.ts";
import { parseScopes } from "./shopify/scopes.ts";

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/;

const text = z.string({ error: "is missing" });
const word = text.regex(/^[!-~]+$/, "must be printable ASCII with no spaces");
const secret = text.min(32, "must have 32 or more characters");
const scopes = text
  .transform(parseScopes)
  .refine((list) => list.every((scope) => /^[a-z][a-z0-9_]*$/.test(scope)), "must be scopes separated by commas");

function origin(allowed: (url: URL) => boolean, rule: string) {
  const isValid = (url: URL | null) =>
    url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` && allowed(url);
  return text.refine((value) => isValid(URL.parse(value)), rule).transform((value) => new URL(value).origin);
}

const JWK_RULE = "must be a private JWK with its kid, as `npm run keys:new` prints it";
const PrivateJwk = z.looseObject({ kty: z.string(JWK_RULE), kid: z.string(JWK_RULE), d: z.string(JWK_RULE) }, JWK_RULE);

function parseJson(value: string): unknown {
  try {
    return JSON.parse(value);
  } catch {
    return null;
  }
}

const Settings = z.object({
  SHOPIFY_API_KEY: word,
  SHOPIFY_API_SECRET: word,
  SHOPIFY_API_SECRET_PREVIOUS: word.optional(),
  SHOPIFY_APP_URL: origin(
    (url) => url.protocol === "https:" || LOOPBACK.test(url.hostname),
    "must be an https:// address with no path (http:// only on localhost)",
  ),
  SHOPIFY_EMBEDDED: z.stringbool({ error: "must be true or false" }),
  SHOPIFY_MOCK_URL: origin((url) => LOOPBACK.test(url.hostname), "must be a loopback address with no path").optional(),
  SHOPIFY_PRIVATE_KEY: text.transform(parseJson).pipe(PrivateJwk).optional(),
  SHOPIFY_OWN_SHOP: text.transform(parseShopDomain).pipe(z.string("must be a myshopify.com domain")).optional(),
  SHOPIFY_PARTNER_ID: text.regex(/^\d+$/, "must be the number in the Partner Dashboard's address").optional(),
  SHOPIFY_PARTNER_TOKEN: word.optional(),
  SCOPES: scopes,
  OPTIONAL_SCOPES: scopes,
  APP_SECRET: secret,
  APP_SECRET_PREVIOUS: secret.optional(),
  DATABASE_URL: text.regex(/^postgres(ql)?:\/\/\S+$/, "must be a postgresql:// address"),
  DATABASE_CA: text.optional(),
  JOB_WORKER: z.enum(["on", "off"], "must be on or off").optional(),
  OPERATOR_PASSWORD: text.optional(),
  CRON_SECRET: word.optional(),
});

const AppToml = z.object({
  embedded: z.boolean().default(false),
  access_scopes: z
    .object({ scopes: z.string().default(""), optional_scopes: z.array(z.string()).default([]) })
    .prefault({}),
});

export class SettingsError extends Error {
  readonly problems: string[];

  constructor(problems: string[]) {
    super(`These settings need attention (see .env.example):\n${problems.map((line) => `- ${line}`).join("\n")}`);
    this.problems = problems;
  }
}

type Config = ReturnType<typeof readConfig>;

let current: Config | undefined;

/** Read on first use, not on import, so that a build needs no settings. */
export function config(): Config {
  current ??= readConfig(process.env, readFileSync(join(process.cwd(), "shopify.app.toml"), "utf8"));
  return current;
}

export function readConfig(env: Record<string, string | undefined>, tomlText: string) {
  const toml = AppToml.parse(parse(tomlText));
  const given = Object.fromEntries(Object.keys(Settings.shape).map((name) => [name, clean(env[name]) || undefined]));
  const vercelUrl = env.VERCEL_PROJECT_PRODUCTION_URL && `https://${env.VERCEL_PROJECT_PRODUCTION_URL}`;
  const parsed = Settings.safeParse({
    ...given,
    SHOPIFY_APP_URL: given.SHOPIFY_APP_URL ?? vercelUrl,
    SHOPIFY_EMBEDDED: given.SHOPIFY_EMBEDDED ?? String(toml.embedded),
    SCOPES: clean(env.SCOPES) ?? toml.access_scopes.scopes,
    OPTIONAL_SCOPES: clean(env.OPTIONAL_SCOPES) ?? toml.access_scopes.optional_scopes.join(),
  });

  const problems = parsed.error?.issues.map((issue) => `${String(issue.path[0])} ${issue.message}`) ?? [];
  if (env.VERCEL && given.SHOPIFY_MOCK_URL) problems.push("SHOPIFY_MOCK_URL must not be set on Vercel");
  if (!parsed.success || problems.length > 0) throw new SettingsError(problems);

  const settings = parsed.data;
  const { SHOPIFY_PARTNER_ID: partnerId, SHOPIFY_PARTNER_TOKEN: partnerToken } = settings;
  return {
    apiKey: settings.SHOPIFY_API_KEY,
    apiSecret: settings.SHOPIFY_API_SECRET,
    apiSecretId: derive(settings.SHOPIFY_API_SECRET, "id", 6).toString("hex"),
    /** Every client secret whose signatures are accepted. */
    apiSecrets: withPrevious(settings.SHOPIFY_API_SECRET, settings.SHOPIFY_API_SECRET_PREVIOUS, String),
    appUrl: settings.SHOPIFY_APP_URL,
    embedded: settings.SHOPIFY_EMBEDDED,
    mockUrl: settings.SHOPIFY_MOCK_URL,
    scopes: settings.SCOPES,
    optionalScopes: settings.OPTIONAL_SCOPES.filter((scope) => !settings.SCOPES.includes(scope)),
    /** The first encrypts; all decrypt. */
    keys: withPrevious(settings.APP_SECRET, settings.APP_SECRET_PREVIOUS, (appSecret) => ({
      id: derive(appSecret, "id", 6).toString("hex"),
      tokens: createSecretKey(derive(appSecret, "tokens", 32)),
      cookies: derive(appSecret, "cookies", 32).toString("hex"),
    })),
    databaseUrl: settings.DATABASE_URL,
    databaseCa: settings.DATABASE_CA,
    privateKey: settings.SHOPIFY_PRIVATE_KEY,
    ownShop: settings.SHOPIFY_OWN_SHOP,
    /** Billing is on when this is set. */
    partner: partnerId && partnerToken ? { id: partnerId, token: partnerToken } : undefined,
    jobWorker: (settings.JOB_WORKER ?? (env.VERCEL ? "off" : "on")) === "on",
    onVercel: Boolean(env.VERCEL),
    operatorPassword: settings.OPERATOR_PASSWORD,
    cronSecret: settings.CRON_SECRET,
    development: env.NODE_ENV === "development",
  };
}

/** Values pasted into a dashboard often keep their quotes or a newline. */
export function clean(value: string | undefined): string | undefined {
  return value
    ?.trim()
    .replace(/^(["'])(.*)\1$/s, "$2")
    .trim();
}

function withPrevious<T>(value: string, previous: string | undefined, use: (value: string) => T): [T, ...T[]] {
  return previous ? [use(value), use(previous)] : [use(value)];
}

// Changing a purpose changes its key, and stored tokens would no longer decrypt.
function derive(value: string, purpose: string, bytes: number): Buffer {
  return Buffer.from(hkdfSync("sha256", value, "", purpose, bytes));
}
