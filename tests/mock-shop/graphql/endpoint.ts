import {
  type DocumentNode,
  execute,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  getVariableValues,
  parse,
  validate,
} from "graphql";
import { z } from "zod";
import { withFaults } from "../faults.ts";
import { bodyFields, type Incoming, json, type Outcome, type Reply } from "../http.ts";
import type { Mock, Shop } from "../state.ts";
import { findAccessToken } from "../tokens.ts";
import { MAX_QUERY_COST, queryCost, refill } from "./cost.ts";
import { mutationRoot } from "./mutations.ts";
import { queryRoot } from "./queries.ts";
import { resolveField } from "./resolver.ts";
import { servedVersion } from "./versions.ts";

export type GraphqlEndpoint = ReturnType<typeof createGraphqlEndpoint>;
type Checked = { document?: DocumentNode; errors: readonly GraphQLError[] };

const Body = z.object({
  query: z.string(),
  variables: z.record(z.string(), z.unknown()).nullish(),
  operationName: z.string().nullish(),
});
type Body = z.infer<typeof Body>;

/** POST /admin/api/{version}/graphql.json */
export function createGraphqlEndpoint(schema: GraphQLSchema) {
  // An app sends the same few documents again and again, and validating costs more than executing.
  const cache = new Map<string, Checked>();

  return (mock: Mock, shop: Shop, requestedVersion: string, request: Incoming): Promise<Outcome> => {
    const body = Body.safeParse(bodyFields(request)).data;
    const query = body?.query ?? "";
    const checked = cache.get(query) ?? check(schema, query);
    if (cache.size >= 1000) cache.clear();
    cache.set(query, checked);

    const { counts } = shop.transient;
    counts.graphql++;
    if (checked.document && getOperationAST(checked.document, body?.operationName)?.operation === "mutation") {
      counts.mutations++;
    }

    return withFaults(shop, "graphql", async () => {
      const version = servedVersion(requestedVersion);
      if (!version) return json({ errors: "Not Found" }, 404);
      const refused = refusal(shop, request);
      if (refused) return refused;
      if (!body) return json({ errors: { query: "Required parameter missing or invalid" } }, 400);
      const reply = json(await run(schema, mock, shop, checked, body));
      reply.headers["x-shopify-api-version"] = version;
      return reply;
    });
  };
}

function check(schema: GraphQLSchema, query: string): Checked {
  try {
    const document = parse(query);
    return { document, errors: validate(schema, document) };
  } catch (error) {
    if (error instanceof GraphQLError) return { errors: [error] };
    throw error;
  }
}

function refusal(shop: Shop, request: Incoming): Reply | undefined {
  const { state, rejectNonExpiring } = shop.settings;
  if (state === "frozen") return json({ errors: "Unavailable Shop" }, 402);
  if (state === "locked") return json({ errors: "This shop is unavailable" }, 423);

  const token = findAccessToken(shop, request.headers["x-shopify-access-token"]);
  if (!token) {
    return json({ errors: "[API] Invalid API key or access token (unrecognized login or wrong password)" }, 401);
  }
  if (token.expiresAt === null && (rejectNonExpiring ?? !token.legacy)) {
    return json({ errors: "[API] Non-expiring access tokens are no longer accepted for the Admin API." }, 403);
  }
  return undefined;
}

async function run(schema: GraphQLSchema, mock: Mock, shop: Shop, { document, errors }: Checked, body: Body) {
  const bucket = refill(shop);
  const extensions = (requestedQueryCost: number, actualQueryCost: number | null) => ({
    cost: {
      requestedQueryCost,
      actualQueryCost,
      throttleStatus: { ...bucket, currentlyAvailable: Math.floor(bucket.currentlyAvailable) },
    },
  });
  const rejected = (errors: readonly object[], cost = 0) => ({ errors, extensions: extensions(cost, null) });

  if (!document || errors.length > 0) return rejected(errors);
  const operation = getOperationAST(document, body.operationName);
  if (!operation) return rejected([{ message: "operationName must name one operation of the document" }]);
  const variables = getVariableValues(schema, operation.variableDefinitions ?? [], body.variables ?? {});
  if (variables.errors) return rejected(variables.errors);

  const cost = queryCost(schema, document, operation, variables.coerced);
  if (cost > MAX_QUERY_COST) {
    const message = `Query cost is ${cost}, which exceeds the single query max cost limit (${MAX_QUERY_COST}).`;
    return rejected([{ message, extensions: { code: "MAX_COST_EXCEEDED", cost, maxCost: MAX_QUERY_COST } }], cost);
  }
  if (cost > bucket.currentlyAvailable) {
    return rejected([{ message: "Throttled", extensions: { code: "THROTTLED" } }], cost);
  }
  bucket.currentlyAvailable -= cost;

  const result = await execute({
    schema,
    document,
    operationName: body.operationName,
    variableValues: body.variables,
    rootValue: operation.operation === "mutation" ? mutationRoot(mock, shop) : queryRoot(mock, shop),
    contextValue: shop,
    fieldResolver: resolveField,
  });
  return { ...result, extensions: extensions(cost, cost) };
}
