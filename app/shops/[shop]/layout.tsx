import { AdminMenu } from "@/app/_embedded/admin-menu.tsx";
import { listShops, requireShop } from "@/lib/auth/require-shop.ts";
import { config } from "@/lib/config.ts";
import type { Shop } from "@/lib/shops/shop.ts";
import { ShopHeader } from "./shop-header.tsx";

const choice = ({ domain, name }: Shop) => ({ domain, name });

export default async function ShopLayout({ params, children }: LayoutProps<"/shops/[shop]">) {
  const { shop } = await requireShop((await params).shop);
  const shops = (await listShops()).filter(({ status }) => status !== "uninstalled");
  const home = `/shops/${shop.domain}`;
  const links = [
    { href: home, label: "Overview" },
    { href: `${home}/products`, label: "Products" }, // sample
    { href: `${home}/orders`, label: "Orders" }, // sample
    { href: `${home}/scopes`, label: "Scopes" },
  ];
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
