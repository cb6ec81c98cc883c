import { requiredScopes } from "../../lib/config/app-toml.ts";
import { hasScope, parseScopes } from "../../lib/shopify/scopes.ts";
import { count, type Finding, fail, ok, warn } from "./finding.ts";
import { type AppToml, editAndDeploy } from "./toml.ts";

const ROUTE = "/api/webhooks";
const COMPLIANCE = ["customers/data_request", "customers/redact", "shop/redact"];
const SCOPE_OF: Record<string, string> = {
  products: "read_products",
  collections: "read_products",
  orders: "read_orders",
  customers: "read_customers",
  inventory_items: "read_inventory",
  inventory_levels: "read_inventory",
};

/** Holds the toml's subscriptions against the topics that have a handler. */
export function checkWebhooks(toml: AppToml, handled: string[]): Finding[] {
  const { subscriptions } = toml.webhooks;
  const ownUris = [ROUTE, `${toml.application_url.replace(/\/$/, "")}${ROUTE}`];
  // A subscription to any other address is for other code.
  const ours = subscriptions.filter(({ uri }) => ownUris.includes(uri));
  const topics = ours.flatMap((entry) => entry.topics);
  const compliance = ours.flatMap((entry) => entry.compliance_topics);
  const scopes = [...parseScopes(requiredScopes(toml)), ...toml.access_scopes.optional_scopes];

  const findings: Finding[] = [];
  const report = (level: typeof fail, found: string[], text: string, fix: string) => {
    if (found.length > 0) findings.push(level(`${text}: ${found.join(", ")}.`, fix));
  };
  report(
    fail,
    COMPLIANCE.filter((topic) => !compliance.includes(topic)),
    "Compliance topics are missing",
    editAndDeploy(toml, `List them under compliance_topics, with uri = "${ROUTE}",`),
  );
  report(
    fail,
    handled.filter((topic) => !COMPLIANCE.includes(topic) && !topics.includes(topic)),
    "Handled, but Shopify is not asked to send them",
    editAndDeploy(toml, `List them under topics, with uri = "${ROUTE}",`),
  );
  report(
    fail,
    [...topics, ...compliance].filter((topic) => !handled.includes(topic)),
    "Subscribed, but with no handler",
    editAndDeploy(toml, "Add them to lib/webhooks/registry.ts, or drop them"),
  );
  const needed = topics.flatMap((topic) => SCOPE_OF[topic.split("/")[0] ?? ""] ?? []);
  report(
    warn,
    [...new Set(needed)].filter((scope) => !hasScope(scopes, scope)),
    "The topics need scopes that the app does not ask for",
    editAndDeploy(toml, "Add the scopes, or drop their topics,"),
  );
  return findings.length > 0 ? findings : [ok(`${count(handled.length, "topic")}, each subscribed and handled.`)];
}
