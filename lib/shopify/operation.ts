/** A GraphQL operation with its types. `npm run generate` writes one for each operation in a .graphql file. */
export type Operation<Data, Variables> = {
  kind: "query" | "mutation";
  source: string;
  /** Never set: it only carries the types. */
  types?: { data: Data; variables: Variables };
};
