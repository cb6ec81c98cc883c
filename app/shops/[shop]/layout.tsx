import { AdminMenu } from "@/app/_embedded/admin-menu.tsx";
import { TopBar } from "@/app/_ui/top-bar.tsx";
import { listShops, requireShop } from "@/lib/auth/require-shop.ts";
import { config } from "@/lib/config.ts";
import { ShopSwitcher } from "./shop-switcher.tsx";
import { Tabs } from "./tabs.tsx";

export default async function ShopLayout({ params, children }: LayoutProps<"/shops/[shop]">) {
  const { shop } = await requireShop((await params).shop);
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
        <TopBar home="/shops" tabs={<Tabs links={links} />}>
          <ShopSwitcher current={shop} shops={await listShops()} />
        </TopBar>
      )}
      <main className="page">{children}</main>
    </>
  );
}
