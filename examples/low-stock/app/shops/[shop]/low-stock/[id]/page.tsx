import { Heading } from "@/app/_ui/heading.tsx";
import { Load } from "@/app/_ui/load.tsx";
import { Card, Empty, Facts } from "@/app/_ui/parts.tsx";
import { StockLevelsQuery } from "@/lib/app/stock.graphql.ts";
import { requirePlan } from "@/lib/auth/require-plan.ts";

export const metadata = { title: "Stock by location" };

export default async function StockLevelsPage({ params }: PageProps<"/shops/[shop]/low-stock/[id]">) {
  const { shop, userAdmin } = await requirePlan((await params).shop, ["pro"]);
  const id = `gid://shopify/ProductVariant/${(await params).id}`;
  return (
    <>
      <Heading title="Stock by location" back={{ href: `/shops/${shop.domain}/low-stock`, label: "Low stock" }} />
      <Load from={() => userAdmin.query(StockLevelsQuery, { id })}>
        {({ productVariant: variant }) => {
          if (!variant) return <Empty title="There is no such variant">It may have been deleted.</Empty>;
          const levels = variant.inventoryItem.inventoryLevels.nodes;
          const items = levels.map(({ location, quantities }) => [location.name, quantities[0]?.quantity]);
          return (
            <Card title={variant.displayName}>
              <Facts items={Object.fromEntries(items)} />
            </Card>
          );
        }}
      </Load>
    </>
  );
}
