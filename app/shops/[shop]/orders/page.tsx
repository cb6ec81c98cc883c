import { Load } from "@/app/_ui/load.tsx";
import { Pager } from "@/app/_ui/pager.tsx";
import { SearchForm } from "@/app/_ui/search-form.tsx";
import { parseInput } from "@/lib/auth/api-route.ts";
import { requireShop } from "@/lib/auth/require-shop.ts";
import { Listing } from "@/lib/samples/listing.ts";
import { listOrders } from "@/lib/samples/orders.ts";
import { NoRows } from "../_samples/no-rows.tsx";
import { OrderTable, Withheld } from "../_samples/order-table.tsx";

export const metadata = { title: "Orders" };

export default async function OrdersPage({ params, searchParams }: PageProps<"/shops/[shop]/orders">) {
  const { shop, userAdmin } = await requireShop((await params).shop);
  const query = await searchParams;
  const q = query.q?.toString();
  return (
    <>
      <h1>Orders</h1>
      <div className="card">
        <SearchForm path={`/shops/${shop.domain}/orders`} label="Search orders" q={q} />
        <Load
          key={[q, query.after, query.before].join()}
          from={() => listOrders(userAdmin, parseInput(Listing, query))}
        >
          {({ orders, pageInfo, warnings }) => (
            <>
              <Withheld warnings={warnings} />
              {orders.length ? <OrderTable shop={shop} orders={orders} /> : <NoRows of="orders" q={q} />}
              <Pager pageInfo={pageInfo} keep={{ q, first: query.first?.toString() }} />
            </>
          )}
        </Load>
      </div>
    </>
  );
}
