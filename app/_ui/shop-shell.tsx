import type { ReactNode } from "react";
import { NAVIGATION } from "@/lib/app/navigation.ts";
import { listShops, requireShop } from "@/lib/auth/require-shop.ts";
import { config } from "@/lib/config.ts";
import type { Shop } from "@/lib/shops/shop.ts";
import { AdminMenu } from "../_embedded/admin-menu.tsx";
import { PlanBar } from "../billing/plan-bar.tsx";
import { ShopHeader } from "./shop-header.tsx";

const choice = ({ domain, name }: Shop) => ({ domain, name });

/** What surrounds each of a shop's pages: a header with tabs, or the app's entries in the admin's menu. */
export async function ShopShell({ domain, children }: { domain: string; children: ReactNode }) {
  const { shop } = await requireShop(domain);
  const shops = (await listShops()).filter(({ status }) => status !== "uninstalled");
  const links = NAVIGATION.map(({ path, label }) => ({ href: `/shops/${shop.domain}${path}`, label }));
  return (
    <>
      {config().embedded ? (
        <AdminMenu shop={shop.domain} links={links} />
      ) : (
        <ShopHeader links={links} current={choice(shop)} shops={shops.map(choice)} />
      )}
      <main className="page">
        {config().partner && <PlanBar shop={shop} />}
        {children}
      </main>
    </>
  );
}
