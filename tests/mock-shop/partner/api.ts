import { defaultFieldResolver, GraphQLError, type GraphQLFieldResolver, graphql } from "graphql";
import { loadPartnerSchema } from "../../../scripts/lib/admin-schema.ts";
import { bodyFields, type Incoming, json, type Outcome, Refusal } from "../http.ts";
import type { Mock } from "../state.ts";
import { withPartnerFaults } from "./faults.ts";
import { partnerRoot } from "./queries.ts";

const REQUESTS_PER_SECOND = 4;
/** The first version that has `activeSubscription`. */
const OLDEST_VERSION = "2026-07";

const refusal = (status: number, message: string) =>
  json({ errors: [{ message, extensions: { code: String(status) } }] }, status);

/** partners.shopify.com/{organisation}/api/{version}/graphql.json */
export async function partnerApi(mock: Mock, request: Incoming, id: string, version: string): Promise<Outcome> {
  const { partner } = mock;
  partner.counts.requests++;
  if (!/^(\d{4}-(01|04|07|10)|unstable)$/.test(version) || version < OLDEST_VERSION) {
    throw new Refusal(404, `The mock's Partner API serves the versions from ${OLDEST_VERSION}.`);
  }
  if (id !== partner.client.id || request.headers["x-shopify-access-token"] !== partner.client.token) {
    return refusal(401, "Invalid access token");
  }

  partner.recentRequests = partner.recentRequests.filter((at) => at > Date.now() - 1000);
  if (partner.recentRequests.length >= REQUESTS_PER_SECOND) {
    partner.counts.throttled++;
    return refusal(429, "Too many requests");
  }
  partner.recentRequests.push(Date.now());

  const { query, variables, operationName } = bodyFields(request);
  if (typeof query !== "string") return refusal(400, "No query string was present");
  return withPartnerFaults(mock, "partner", async () =>
    json(
      await graphql({
        schema: await loadPartnerSchema(),
        source: query,
        variableValues: variables as Record<string, unknown> | undefined,
        operationName: operationName as string | undefined,
        rootValue: partnerRoot(mock),
        fieldResolver: modelledOnly,
      }),
    ),
  );
}

const modelledOnly: GraphQLFieldResolver<object, unknown> = (source, args, context, info) => {
  if (info.fieldName in source) return defaultFieldResolver(source, args, context, info);
  throw new GraphQLError(`The mock's Partner API does not model ${info.parentType.name}.${info.fieldName}.`);
};
