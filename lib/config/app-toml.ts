import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse, TomlError } from "smol-toml";
import * as z from "zod";
import { SettingsError } from "./settings.ts";

export const DEFAULT_TOML = "shopify.app.toml";

// These go into the Content-Security-Policy as they are, so none may hold a keyword or end a directive.
const SOURCE = /^((https?|wss?):\/\/)?(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:\d+)?(\/[\w./~%@-]*)?$/i;
const source = z.string().regex(SOURCE, "Expected an origin such as https://cdn.example.com");

const names = z.array(z.string()).default([]);

export const AppToml = z.object({
  embedded: z.boolean().default(false),
  access_scopes: z
    .object({ scopes: z.string().default(""), required_scopes: names, optional_scopes: names })
    .prefault({}),
  network_access: z.object({ allowed_sources: z.array(source).optional() }).prefault({}),
});

/** Shopify takes them as a string, a list or both. */
export function requiredScopes({ access_scopes }: z.output<typeof AppToml>): string {
  return [access_scopes.scopes, ...access_scopes.required_scopes].join();
}

type TomlFile = { file: string; text: string };

/** Shopify's CLI keeps a shopify.app.NAME.toml for each further app, such as a development one. */
export function appTomls(): [TomlFile, ...TomlFile[]] {
  const names = readdirSync(/* turbopackIgnore: true */ process.cwd())
    .map((file) => /^shopify\.app\.([\w-]+)\.toml$/.exec(file)?.[1])
    .filter(Boolean);
  // The paths are spelled out, so that the build sees which files to ship.
  const others = names.sort().map((name) => readToml(join(process.cwd(), `shopify.app.${name}.toml`)));
  return [readToml(join(process.cwd(), "shopify.app.toml")), ...others];
}

function readToml(path: string): TomlFile {
  return { file: basename(path), text: readFileSync(/* turbopackIgnore: true */ path, "utf8") };
}

/** The file whose client_id this is, or else shopify.app.toml. A mistake in another app's file does no harm. */
export function chooseAppToml(clientId: string | undefined): TomlFile {
  const all = appTomls();
  return all.find(({ text }) => clientId && clientIdIn(text) === clientId) ?? all[0];
}

export function clientIdIn(text: string): string | undefined {
  // Without its NULs, so that a file in UTF-16 is refused by name rather than passed over.
  return /^[ \t\uFEFF\uFFFD]*["']?client_id["']?\s*=\s*["']([^"'\n]+)/m.exec(text.replaceAll("\0", ""))?.[1];
}

export function parseToml<Schema extends z.ZodType>(schema: Schema, text: string, file: string): z.output<Schema> {
  if (text.includes("\0")) throw new SettingsError([`${file}: Save it as UTF-8`]);
  try {
    return schema.parse(parse(text.replace(/^\uFEFF/, "")));
  } catch (error) {
    if (error instanceof TomlError) throw new SettingsError([`${file}: Line ${error.line} is not valid TOML`]);
    if (!(error instanceof z.ZodError)) throw error;
    throw new SettingsError(error.issues.map(({ path, message }) => `${file}: ${path.join(".")}: ${message}`));
  }
}
