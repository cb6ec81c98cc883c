import { readFileSync } from "node:fs";
import { encodeReply } from "next/dist/compiled/react-server-dom-turbopack/client.edge.js";
import type { Visitor } from "./visitor.ts";

/** Sends a form on `path` to the server action of that name, as a browser would. Returns "ok" or the error's code. */
export async function submit(visitor: Visitor, path: string, action: string, fields: object, headers = {}) {
  const { node } = JSON.parse(readFileSync(".next/server/server-reference-manifest.json", "utf8"));
  const id = Object.keys(node).find((key) => node[key].exportedName === action);
  if (!id) throw new Error(`The build has no action named ${action}.`);
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  const response = await visitor.fetch(path, {
    method: "POST",
    headers: { "next-action": id, origin: visitor.appUrl, ...headers },
    body: await encodeReply([{}, form]),
  });
  const code = /"error":\{"code":"(\w+)"/.exec(await response.text())?.[1];
  return code ?? (response.status < 400 ? "ok" : `HTTP ${response.status}`);
}
