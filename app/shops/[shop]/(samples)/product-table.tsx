import Link from "next/link";
import { formatEnum, formatMoney } from "@/app/_ui/format.ts";
import { Badge } from "@/app/_ui/parts.tsx";
import type { Product } from "@/lib/samples/products.ts";

const THUMBNAIL = "size-9 shrink-0 rounded-lg border border-line bg-soft object-cover";

export function ProductTable({ shop, products }: { shop: string; products: Product[] }) {
  return (
    <div className="@container">
      <table className="data">
        <thead>
          <tr>
            <th scope="col">Product</th>
            <th scope="col">Status</th>
            <th scope="col" className="number @max-lg:hidden">
              Inventory
            </th>
            <th scope="col" className="number">
              Price
            </th>
          </tr>
        </thead>
        <tbody>
          {products.map(({ id, title, imageUrl, status, inventory, price }) => (
            <tr key={id}>
              <th scope="row">
                <Link
                  href={`/shops/${shop}/products/${id.split("/").pop()}`}
                  prefetch={false}
                  className="flex items-center gap-3 hover:underline"
                >
                  {imageUrl ? (
                    <img src={imageUrl} alt="" loading="lazy" className={THUMBNAIL} />
                  ) : (
                    <span className={THUMBNAIL} />
                  )}
                  {title}
                </Link>
              </th>
              <td>
                <Badge tone={status === "ACTIVE" ? "good" : status === "DRAFT" ? "info" : undefined}>
                  {formatEnum(status)}
                </Badge>
                <p className="text-xs whitespace-nowrap text-muted @lg:hidden">{`${inventory} in stock`}</p>
              </td>
              <td className="number @max-lg:hidden">{inventory}</td>
              <td className="number">{formatMoney(price)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
