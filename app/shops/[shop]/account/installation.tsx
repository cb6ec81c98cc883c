import Link from "next/link";
import { cache } from "react";
import { formatDate } from "@/app/_ui/format.ts";
import { GrantButton } from "@/app/_ui/grant-button.tsx";
import { Load } from "@/app/_ui/load.tsx";
import { Badge, Card, Facts, StatusBadge } from "@/app/_ui/parts.tsx";
import { Problem } from "@/app/_ui/problem.tsx";
import type { ShopContext } from "@/lib/auth/require-shop.ts";
import { config } from "@/lib/config.ts";
import { summarizeScopes } from "@/lib/shopify/scopes.ts";
import { currentInstallation } from "@/lib/shops/installation.ts";
import type { Shop } from "@/lib/shops/shop.ts";

export function Installation({ shop, admin }: ShopContext) {
  const load = cache(() => currentInstallation(shop, admin));
  return (
    <div className="grid gap-4 md:grid-cols-3">
      <Card title="Shop">
        <Load from={load}>
          {({ shop, plan, error }) => (
            <>
              <Facts
                items={{
                  "Shopify plan": plan ?? "Unknown",
                  "Time zone": shop.timeZone,
                  Installed: formatDate(shop.installedAt, shop.timeZone),
                }}
              />
              {error && <Problem code={error.code} detail={error.message} />}
            </>
          )}
        </Load>
      </Card>
      <Card title="Connection">
        <Load from={load}>{({ shop }) => <Connection shop={shop} />}</Load>
      </Card>
      <Card
        title="Scopes"
        action={
          <Link href={`/shops/${shop.domain}/scopes`} prefetch={false} className="link">
            Manage
          </Link>
        }
      >
        <Load from={load}>{({ shop }) => <Scopes shop={shop} />}</Load>
      </Card>
    </div>
  );
}

function Connection({ shop }: { shop: Shop }) {
  const date = (value: Date | null, otherwise: string) => (value ? formatDate(value, shop.timeZone) : otherwise);
  return (
    <Facts
      items={{
        Status: <StatusBadge status={shop.status} />,
        "Token expires": date(shop.accessExpiresAt, "Never"),
        "Last refresh": date(shop.refreshedAt, "None yet"),
      }}
    />
  );
}

function Scopes({ shop }: { shop: Shop }) {
  const { granted, missing } = summarizeScopes(shop.scopes, config());
  return (
    <div className="flex flex-col items-start gap-3 px-4 pb-4">
      {missing.length === 0 ? (
        <p className="text-muted">Every required scope is granted.</p>
      ) : (
        <>
          <p className="notice warn">Required but not granted: {missing.join(", ")}</p>
          <GrantButton shop={shop.domain} scopes={missing} returnTo={`/shops/${shop.domain}`}>
            Grant missing scopes
          </GrantButton>
        </>
      )}
      <div className="flex flex-wrap gap-1.5">
        {granted.map((scope) => (
          <Badge key={scope}>{scope}</Badge>
        ))}
      </div>
    </div>
  );
}
