import Link from "next/link";
import { ActionForm } from "@/app/_ui/action-form.tsx";
import type { lowVariants } from "@/lib/app/stock.ts";
import { restockAction, tagAction } from "./actions.ts";

export function VariantTable({ shop, variants }: { shop: string; variants: Awaited<ReturnType<typeof lowVariants>> }) {
  return (
    <table className="data">
      <thead>
        <tr>
          <th scope="col">Variant</th>
          <th scope="col">Stock</th>
          <th scope="col">Actions</th>
        </tr>
      </thead>
      <tbody>
        {variants.map(({ id, name, stock, productId, tagged }) => (
          <tr key={id}>
            <th scope="row">
              <Link href={`/shops/${shop}/low-stock/${id.split("/").pop()}`} prefetch={false} className="link">
                {name}
              </Link>
            </th>
            <td>{stock}</td>
            <td>
              <div className="flex flex-wrap gap-2">
                <ActionForm action={tagAction}>
                  <input type="hidden" name="shop" value={shop} />
                  <button type="submit" name="productId" value={productId} disabled={tagged} className="button">
                    Tag
                  </button>
                </ActionForm>
                <ActionForm action={restockAction}>
                  <input type="hidden" name="shop" value={shop} />
                  <input type="hidden" name="key" value={crypto.randomUUID()} />
                  <button type="submit" name="id" value={id} className="button">
                    Restock
                  </button>
                </ActionForm>
              </div>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
