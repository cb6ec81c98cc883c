import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { buildClientSchema, type GraphQLSchema } from "graphql";
import { downloadPackage } from "./npm.mjs";
import { cacheDir } from "./paths.ts";

// Shopify publishes the schema inside this package, whose dependencies are too large to install for one file.
// To move to another API version, change all three values; `npm view SPEC dist.integrity` prints the last.
const source = {
  spec: "@shopify/dev-mcp@1.16.0",
  only: "dist/data/admin_2026-10.json.gz",
  integrity: "sha512-tqgRnK7sQhjew+htxtleTH23nXB5fZcsrhWgEkomsorGXvLOB2mh2upwZm8uzuTDNTZnqtLMe64yIwh6s2awtw==",
};

let schema: Promise<GraphQLSchema> | undefined;

/** Shopify's Admin GraphQL schema, downloaded on first use. */
export function loadAdminSchema(): Promise<GraphQLSchema> {
  schema ??= readSchema();
  return schema;
}

async function readSchema(): Promise<GraphQLSchema> {
  const introspection = JSON.parse(await readSchemaJson());
  return buildClientSchema(introspection.data ?? introspection);
}

/** The file as Shopify publishes it. Unlike the built schema, it has each field's `requiredAccess`. */
export async function readSchemaJson(): Promise<string> {
  const destination = path.join(cacheDir, `${source.spec}-${path.basename(source.only)}`.replace(/\W+/g, "_"));
  if (!existsSync(destination)) {
    console.log("Downloading Shopify's Admin API schema (14 MB, once)…");
    downloadPackage({ ...source, destination });
  }
  return gunzipSync(await readFile(path.join(destination, source.only))).toString();
}
