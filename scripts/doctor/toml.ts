import { readFileSync } from "node:fs";
import { parse, TomlError } from "smol-toml";
import { z } from "zod";

const list = z.array(z.string()).default([]);
const AppToml = z.object({
  application_url: z.string().default(""),
  embedded: z.boolean().optional(),
  access_scopes: z.object({ scopes: z.string().default(""), optional_scopes: list }).prefault({}),
  auth: z.object({ redirect_urls: list }).prefault({}),
  webhooks: z.object({ api_version: z.string().optional() }).prefault({}),
});
export type AppToml = z.infer<typeof AppToml>;

export const DEPLOY = "then run `shopify app deploy`";

export function readToml(): AppToml {
  try {
    return AppToml.parse(parse(readFileSync("shopify.app.toml", "utf8")));
  } catch (error) {
    if (error instanceof TomlError) throw new Error(`Line ${error.line} is not valid TOML.`);
    if (!(error instanceof z.ZodError)) throw error;
    throw new Error(error.issues.map(({ path, message }) => `${path.join(".")}: ${message}.`).join(" "));
  }
}
