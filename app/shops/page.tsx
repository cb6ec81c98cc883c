import Link from "next/link";
import { lapsedShops, listShops } from "@/lib/auth/require-shop.ts";
import { config } from "@/lib/config.ts";
import { summarizeScopes } from "@/lib/shopify/scopes.ts";
import type { Shop } from "@/lib/shops/shop.ts";
import { Badge, Card, Empty, StatusBadge } from "../_ui/parts.tsx";
import { ShopForm } from "../_ui/shop-form.tsx";
import { TopBar } from "../_ui/top-bar.tsx";

export const metadata = { title: "Your shops" };

export default async function ShopsPage() {
  const shops = await listShops();
  const lapsed = await lapsedShops();
  return (
    <>
      <TopBar home="/shops">
        <form action="/auth/logout" method="post">
          <button type="submit" className="button">
            Sign out
          </button>
        </form>
      </TopBar>
      <main className="page">
        <h1>Your shops</h1>
        <Card title="Signed in on this browser">
          {shops.length === 0 && <Empty title="No shops yet">Add one below.</Empty>}
          <ul>
            {shops.map((shop) => (
              <ShopItem key={shop.domain} shop={shop} />
            ))}
            {lapsed.map((domain) => (
              <li key={domain} className="flex items-center justify-between gap-2 border-t border-line px-4 py-3">
                <a href={`/shops/${domain}`} className="link font-medium wrap-anywhere">
                  {domain}
                </a>
                <Badge>Opens through Shopify</Badge>
              </li>
            ))}
          </ul>
        </Card>
        <Card title="Add another shop">
          <div className="max-w-md px-4 pb-4">
            <ShopForm />
          </div>
        </Card>
      </main>
    </>
  );
}

function ShopItem({ shop: { domain, name, status, scopes } }: { shop: Shop }) {
  const { missing } = summarizeScopes(scopes, config());
  const installed = status !== "uninstalled";
  return (
    <li className="flex flex-wrap items-center gap-2 border-t border-line px-4 py-3">
      <div className="flex-1 basis-56 wrap-anywhere">
        <p className="font-medium">
          {installed ? (
            <Link href={`/shops/${domain}`} prefetch={false} className="link">
              {name}
            </Link>
          ) : (
            name
          )}
        </p>
        <p className="text-muted">{domain}</p>
      </div>
      {installed &&
        (missing.length > 0 ? (
          <Badge tone="warn">Scopes missing: {missing.length}</Badge>
        ) : (
          <Badge>Scopes granted</Badge>
        ))}
      <StatusBadge status={status} />
      {status !== "active" && (
        <a href={`/install?shop=${domain}${installed ? "&return_to=/shops" : ""}`} className="button">
          {installed ? "Reconnect" : "Reinstall"}
        </a>
      )}
    </li>
  );
}
