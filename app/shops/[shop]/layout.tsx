import { AdminMenu } from "@/app/_embedded/admin-menu.tsx";
import { NAVIGATION } from "@/lib/app/navigation.ts";
import { listShops, requireShop } from "@/lib/auth/require-shop.ts";
import { config } from "@/lib/config.ts";
import type { Shop } from "@/lib/shops/shop.ts";
import { ShopHeader } from "./shop-header.tsx";

const choice = ({ domain, name }: Shop) => ({ domain, name });

export default async function ShopLayout({ params, children }: LayoutProps<"/shops/[shop]">) {
  const { shop } = await requireShop((await params).shop);
  const shops = (await listShops()).filter(({ status }) => status !== "uninstalled");
  const links = NAVIGATION.map(({ path, label }) => ({ href: `/shops/${shop.domain}${path}`, label }));
  return (
    <>
      {config().embedded ? (
        <AdminMenu links={links} />
      ) : (
        <ShopHeader links={links} current={choice(shop)} shops={shops.map(choice)} />
      )}
      <main className="page">{children}</main>
    </>
  );
}
