import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { logFailure } from "../log.ts";
import { AppError } from "./errors.ts";
import { jsonOf, post, type Reply, retryDelayMs, statusError } from "./http.ts";
import type { Operation } from "./operation.ts";

export const API_VERSION = "2026-10";
const MAX_ATTEMPTS = 4;
/** No retry starts later than this after the first attempt. */
const RETRY_WINDOW_MS = 8000;

/** Gives an access token, and a different one when told that Shopify refused the last. */
export type TokenSource = (refused?: string) => Promise<string>;
export type PartialResult<Data> = { data: Data; errors: AppError[] };
type Args<Variables> = Record<string, never> extends Variables ? [variables?: Variables] : [variables: Variables];

export type Admin = {
  /** Runs a query or mutation, and throws an AppError if any part of it failed. `userErrors` are ordinary data. */
  query<Data, Variables>(operation: Operation<Data, Variables>, ...args: Args<NoInfer<Variables>>): Promise<Data>;
  /** The same, but when Shopify answers with both data and errors, returns both. */
  queryPartial<Data, Variables>(
    operation: Operation<Data, Variables>,
    ...args: Args<NoInfer<Variables>>
  ): Promise<PartialResult<Data>>;
};

export function createAdmin(shop: string, tokens: TokenSource): Admin {
  const run = <Data, Variables>(operation: Operation<Data, Variables>, variables: unknown) =>
    send(shop, tokens, operation, variables).catch((error: unknown) => {
      logFailure("admin.failed", error, { shop });
      throw error;
    });
  return {
    queryPartial: (operation, ...args) => run(operation, args[0]),
    async query(operation, ...args) {
      const { data, errors } = await run(operation, args[0]);
      if (errors[0]) throw errors[0];
      return data;
    },
  };
}

const GraphqlError = z.object({ message: z.string(), extensions: z.object({ code: z.string().optional() }).nullish() });
const Body = z.object({ data: z.looseObject({}).nullish(), errors: z.array(GraphqlError).nullish() });
const Throttle = z.object({
  extensions: z.object({
    cost: z.object({
      requestedQueryCost: z.number(),
      throttleStatus: z.object({ currentlyAvailable: z.number(), restoreRate: z.number() }),
    }),
  }),
});

async function send<Data, Variables>(
  shop: string,
  tokens: TokenSource,
  { kind, source }: Operation<Data, Variables>,
  variables: unknown,
): Promise<PartialResult<Data>> {
  const path = `/admin/api/${API_VERSION}/graphql.json`;
  let token = await tokens();
  let renewed = false;
  const deadline = Date.now() + RETRY_WINDOW_MS;

  for (let attempt = 1; ; attempt++) {
    const reply = await post(shop, path, { query: source, variables }, { "X-Shopify-Access-Token": token });
    if (reply.status === 401 && !renewed) {
      token = await tokens(token);
      renewed = true;
      continue;
    }

    const body = reply.status === 200 ? Body.safeParse(jsonOf(reply)).data : undefined;
    const errors = body?.errors?.map(toAppError) ?? [];
    if (body?.data) return { data: body.data as Data, errors };

    const error = errors[0] ?? statusError(reply);
    // Only a throttled mutation is certain not to have run.
    const mayRepeat = kind === "query" || error.code === "throttled";
    const delayMs = errors[0] ? graphqlDelayMs(error, reply, attempt) : retryDelayMs(reply, attempt);
    if (!mayRepeat || delayMs === undefined || attempt >= MAX_ATTEMPTS || Date.now() + delayMs > deadline) throw error;
    await sleep(delayMs);
  }
}

function graphqlDelayMs(error: AppError, reply: Reply, attempt: number): number | undefined {
  if (error.code === "shopify_unavailable") return 200 * attempt;
  if (error.code !== "throttled") return undefined;
  const cost = Throttle.safeParse(jsonOf(reply)).data?.extensions.cost;
  if (!cost) return 1000;
  const { currentlyAvailable, restoreRate } = cost.throttleStatus;
  return Math.ceil((Math.max(cost.requestedQueryCost - currentlyAvailable, 1) / restoreRate) * 1000);
}

function toAppError({ message, extensions }: z.infer<typeof GraphqlError>): AppError {
  switch (extensions?.code) {
    case "THROTTLED":
      return new AppError("throttled", "Shopify is limiting this app's requests.");
    case "ACCESS_DENIED":
      return new AppError(
        /not approved|protected.customer/i.test(message) ? "protected_data" : "missing_scope",
        message,
      );
    case "SHOP_INACTIVE":
      return new AppError("shop_frozen", message);
    case "INTERNAL_SERVER_ERROR":
      return new AppError("shopify_unavailable", message);
    default:
      // MAX_COST_EXCEEDED, a bad cursor, an unknown field: the request itself has to change.
      return new AppError("invalid_request", message);
  }
}
