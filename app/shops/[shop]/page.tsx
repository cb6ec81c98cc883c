import { requireShop } from "@/lib/auth/require-shop.ts";
import { Installation } from "./_overview/installation.tsx";
import { Uninstall } from "./_overview/uninstall.tsx";
import { Webhooks } from "./_overview/webhooks.tsx";
import { LatestOrders, LatestProducts } from "./_samples/latest.tsx"; // sample

export const metadata = { title: "Overview" };

export default async function OverviewPage({ params }: PageProps<"/shops/[shop]">) {
  const context = await requireShop((await params).shop);
  // Each panel loads by itself and all at once, so the page takes one round trip and survives a refusal.
  const panels = [
    <LatestProducts key="products" {...context} />, // sample
    <LatestOrders key="orders" {...context} />, // sample
    <Webhooks key="webhooks" shop={context.shop} />,
    <Uninstall key="uninstall" shop={context.shop} />,
  ];
  return (
    <>
      <div>
        <h1>{context.shop.name}</h1>
        <p className="text-muted wrap-anywhere">{context.shop.domain}</p>
      </div>
      <Installation {...context} />
      <div className="grid gap-4 md:grid-cols-2">{panels}</div>
    </>
  );
}
