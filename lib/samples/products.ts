import type { Admin } from "../shopify/admin.ts";
import { assertAccepted } from "../shopify/errors.ts";
import { hasScope } from "../shopify/scopes.ts";
import { assetUrl } from "../shopify/urls.ts";
import { connectionArguments, type Listing } from "./listing.ts";
import {
  DeleteNoteMutation,
  ProductQuery,
  type ProductsData,
  ProductsQuery,
  SetNoteMutation,
} from "./products.graphql.ts";

export type Product = ReturnType<typeof toProduct>;

function toProduct(node: ProductsData["products"]["nodes"][number]) {
  const image = node.featuredMedia?.preview?.image;
  return {
    id: node.id,
    title: node.title,
    vendor: node.vendor,
    status: node.status,
    inventory: node.totalInventory,
    price: node.priceRangeV2.minVariantPrice,
    imageUrl: image && URL.canParse(image.url) ? assetUrl(image.url) : null,
  };
}

export async function listProducts(admin: Admin, listing: Listing) {
  const { products } = await admin.query(ProductsQuery, connectionArguments(listing));
  return { products: products.nodes.map(toProduct), pageInfo: products.pageInfo };
}

export async function getProduct(admin: Admin, id: string) {
  const { product, currentAppInstallation } = await admin.query(ProductQuery, { id });
  // Read live, because the merchant may have granted the scope a moment ago.
  const scopes = currentAppInstallation.accessScopes.map(({ handle }) => handle);
  return (
    product && { ...toProduct(product), note: product.note?.value ?? "", canEdit: hasScope(scopes, "write_products") }
  );
}

/** A blank note removes it, since a metafield cannot be blank. */
export async function setNote(admin: Admin, id: string, note: string): Promise<void> {
  if (note) assertAccepted((await admin.query(SetNoteMutation, { id, note })).metafieldsSet);
  else assertAccepted((await admin.query(DeleteNoteMutation, { id })).metafieldsDelete);
}
