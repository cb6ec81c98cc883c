// A client component only for speed: the page then carries each row once as data, not again as a tree of elements.
"use client";

import { useRouter } from "next/navigation";
import type { MouseEvent } from "react";
import { formatEnum, formatMoney } from "@/app/_ui/format.ts";
import type { Product } from "@/lib/samples/products.ts";

const TONES: Record<string, string> = { ACTIVE: "good", DRAFT: "info" };

export function ProductTable({ shop, products }: { shop: string; products: Product[] }) {
  // A next/link in each row would add an eighth to the server's work for the page.
  const router = useRouter();
  function open(event: MouseEvent<HTMLAnchorElement>) {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    router.push(event.currentTarget.pathname);
  }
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
                <a href={`/shops/${shop}/products/${id.split("/").pop()}`} onClick={open} className="with-image">
                  {imageUrl ? <img src={imageUrl} alt="" loading="lazy" /> : <span />}
                  {title}
                </a>
              </th>
              <td>
                <span className={`badge ${TONES[status] ?? ""}`}>{formatEnum(status)}</span>
                <p className="footnote @lg:hidden">{`${inventory} in stock`}</p>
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
