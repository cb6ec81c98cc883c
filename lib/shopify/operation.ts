/** A GraphQL operation with its types. `npm run generate` writes one for each operation in a .graphql file. */
export type Operation<Data, Variables> = {
  kind: "query" | "mutation";
  source: string;
  /** Never set: it only carries the types. */
  types?: { data: Data; variables: Variables };
};

/** Whether every field of a mutation carries `@idempotent`, so that Shopify runs each once however often it is sent. */
export function isIdempotent(source: string): boolean {
  let outline = source.replace(/"""[\s\S]*?"""|"(?:\\.|[^"\\])*"|#.*/g, "").replace(/\([^()]*\)/g, "");
  // Selections are folded from the inside out, until those left open are the definitions' own.
  const nested = /(?<=\{[^}]*)\{[^{}]*\}/;
  while (nested.test(outline)) outline = outline.replace(nested, ";");
  const fields = /\bmutation\b[^{}]*\{([^}]*);[^;}]*\}/.exec(outline)?.[1]?.split(";");
  return !!fields?.every((field) => field.includes("@idempotent")) && !/\bmutation\b[^}]*\.\.\./.test(outline);
}
