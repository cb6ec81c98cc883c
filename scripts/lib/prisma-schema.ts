import fs from "node:fs";
import path from "node:path";
import { root } from "./paths.ts";

export type SchemaFile = { path: string; content: string };

/**
 * Every file of the Prisma schema. Prisma wants each relation declared on both sides, so `Shop` gains the missing
 * sides here, and relating a table to it takes no edit of the starter's file.
 */
export function readSchemaFiles(): SchemaFile[] {
  const files = fs
    .globSync("prisma/*.prisma", { cwd: root })
    .sort()
    .map((file) => ({ path: file, content: fs.readFileSync(path.join(root, file), "utf8") }));
  const text = files.map(({ content }) => content.replace(/\/\/.*/g, "")).join("\n");
  const models = new Map(
    [...text.matchAll(/^\s*model\s+(\w+)\s*\{(.*?)^\s*\}/gms)].map(([, name, body]) => [name, body]),
  );

  const sides = [...models].flatMap(([name = "", body = ""]) => {
    const key = /^\s*\w+\s+Shop\??\s+@relation\(.*fields:\s*\[(\w+)\]/m.exec(body)?.[1];
    if (!key || new RegExp(`^\\s*\\w+\\s+${name}\\b`, "m").test(models.get("Shop") ?? "")) return [];
    const onePerShop = new RegExp(`^\\s*${key}\\s.*@(id|unique)\\b`, "m").test(body);
    return `  related${name} ${name}${onePerShop ? "?" : "[]"}\n`;
  });
  const complete = (content: string) => content.replace(/^(model Shop \{.*?^)\}/ms, `$1${sides.join("")}}`);
  return files.map((file) => ({ ...file, content: complete(file.content) }));
}
