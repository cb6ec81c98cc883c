import { sync } from "../sync/sync.ts";
import { ProductCountQuery, ProductPageQuery, ProductsByIdQuery } from "./product-copy.graphql.ts";

export const productCopy = sync({
  table: "ProductCopy",
  page: ProductPageQuery,
  byId: ProductsByIdQuery,
  count: ProductCountQuery,
  row: ({ title, status, updatedAt }) => ({ title, status, updatedAt }),
});

export type ProductCopyStatus = Awaited<ReturnType<typeof productCopyStatus>>;

export async function productCopyStatus(domain: string) {
  const { count, syncedAt, ...status } = await productCopy.status(domain);
  return { ...status, products: count, syncedAt: syncedAt?.toISOString() ?? null };
}
