// api.shopify.com: the App Events API, which takes usage.
import { randomBytes } from "node:crypto";
import { z } from "zod";
import { bodyFields, content, type Incoming, json, type Outcome } from "../http.ts";
import type { Mock, Shop } from "../state.ts";
import { contractOf } from "./contracts.ts";
import { withPartnerFaults } from "./faults.ts";
import { shopWithId } from "./queries.ts";
import { DAY_MS, type Usage } from "./state.ts";

const Event = z.object({
  shop_id: z.string().regex(/^(gid:\/\/shopify\/Shop\/)?\d+$/),
  event_handle: z.string().min(1),
  timestamp: z.iso
    .datetime({ offset: true })
    .transform(Date.parse)
    .refine((at) => at <= Date.now() + 300_000, "must be at most 5 minutes ahead"),
  idempotency_key: z.string().min(1).max(64),
  attributes: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean()]))
    .refine((attributes) => Object.keys(attributes).length <= 15, "must have at most 15 keys"),
});

export function eventsToken(mock: Mock, request: Incoming): Promise<Outcome> {
  mock.partner.counts.eventTokens++;
  return withPartnerFaults(mock, "eventsToken", () => {
    if (!request.headers["user-agent"]) {
      return content("text/html", "You do not have permission to access this website", 403);
    }
    const { client_id, client_secret, grant_type } = bodyFields(request);
    if (grant_type !== "client_credentials") return json({ error: "unsupported_grant_type" }, 400);
    if (client_id !== mock.app.apiKey || !mock.app.secrets.includes(String(client_secret))) {
      return json({ error: "invalid_client" }, 401);
    }
    const token = `shpae_${randomBytes(16).toString("hex")}`;
    mock.partner.eventTokens.set(token, { expiresAt: Date.now() + 3_600_000 });
    return json({ access_token: token, token_type: "Bearer" });
  });
}

export function createEvent(mock: Mock, request: Incoming): Promise<Outcome> {
  mock.partner.counts.events++;
  return withPartnerFaults(mock, "events", () => {
    const token = mock.partner.eventTokens.get(request.headers.authorization?.replace(/^Bearer /, "") ?? "");
    if (!token || token.expiresAt < Date.now()) return json({ success: false, error: "Unauthorized" }, 401);

    const { data: event, error } = Event.safeParse(bodyFields(request));
    if (!event) {
      const errors = error.issues.map(({ path, message }) => ({ field: path.join("."), code: "invalid", message }));
      return json({ success: false, error: "Invalid request", errors }, 400);
    }
    const shop = shopWithId(mock, event.shop_id);
    if (!shop || (!shop.installed && Date.now() - shop.billing.uninstalledAt > DAY_MS)) {
      return json({ success: false, error: "The app is not installed on this shop" }, 403);
    }

    const accepted = json({ success: true }, 202);
    const key = event.idempotency_key;
    // Keys belong to the app, not to a shop.
    if ([...mock.shops.values()].some(({ billing }) => billing.usage.some((usage) => usage.key === key))) {
      return { ...accepted, headers: { ...accepted.headers, "idempotent-replay": "true" } };
    }
    const usage = { meter: event.event_handle, value: event.attributes.value, key, at: event.timestamp };
    const reason = whyNotBilled(shop, usage);
    shop.billing.usage.push({ ...usage, billed: !reason, reason });
    return accepted;
  });
}

/** What only the Dev Dashboard's log would tell. */
function whyNotBilled(shop: Shop, { meter, value, at }: Omit<Usage, "billed">): string | undefined {
  const contract = shop.installed ? contractOf(shop) : shop.billing.ended;
  if (!contract || contract.frozen) return "The shop has no active subscription.";
  if (!Object.hasOwn(contract.plan.meters, meter)) return "The plan has no such meter.";
  if (typeof value !== "number" || value <= 0) return "The value is not a number above 0.";
  if (at < contract.period.start) return "The timestamp is outside the current cycle.";
  return undefined;
}
