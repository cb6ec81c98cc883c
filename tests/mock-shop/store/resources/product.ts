import { z } from "zod";
import { seedOf } from "../../seed.ts";
import { columns, freeHandle, optionalText, plainText, requiredText, seo, tags, text } from "../columns.ts";
import { money } from "../locale.ts";
import { type Fields, gid, type Resource, restColumns, restRecord, serialOf, sum } from "../resource.ts";
import type { Store } from "../store.ts";
import type { Row } from "../table.ts";
import { itemOf, stockOf } from "./inventory.ts";
import { createVariant, type NewVariant, variantPayload } from "./variant.ts";

export const productColumns = columns({
  title: requiredText("Title"),
  handle: text,
  descriptionHtml: text,
  vendor: text,
  productType: text,
  status: z.enum(["ACTIVE", "ARCHIVED", "DRAFT", "UNLISTED"]).default("ACTIVE"),
  tags: tags(),
  seo,
  templateSuffix: optionalText,
});

type Image = { id: string; url: string; altText: string; width: number; height: number };
/** `options` holds the names, and values that may have no variant yet. */
export type Product = Row &
  typeof productColumns.blank & { options: { name: string; values: string[] }[]; featuredImage: Image | null };

export const variantsOf = (product: Row, store: Store) => store.linkedTo("ProductVariant", product.id);
const itemsOf = (product: Row, store: Store) => variantsOf(product, store).map((variant) => itemOf(variant, store));
const skusOf = (product: Row, store: Store) => itemsOf(product, store).map((item) => item.sku);
const pricesOf = (product: Row, store: Store) => variantsOf(product, store).map((variant) => variant.price);
const variantTitles = (product: Row, store: Store) => variantsOf(product, store).map((variant) => variant.title);
const tracked = (product: Row, store: Store) =>
  variantsOf(product, store).filter((variant) => itemOf(variant, store).tracked);
export const totalInventory = (product: Row, store: Store) =>
  sum(tracked(product, store), (one) => stockOf(one, store));
const hasOnlyDefaultVariant = (product: Row, store: Store) => variantTitles(product, store).join() === "Default Title";

export function optionsOf(product: Product, store: Store) {
  return product.options.map(({ name, values: declared }, index) => {
    const used = variantsOf(product, store).map((variant) => variant.optionValues[index] ?? "");
    const values = [...new Set([...declared, ...used])];
    const id = gid("ProductOption", seedOf(`${product.id} ${name}`));
    const optionValues = values.map((value) => ({
      id: gid("ProductOptionValue", seedOf(`${id} ${value}`)),
      name: value,
      hasVariants: used.includes(value),
    }));
    return { id, name, position: index + 1, values, optionValues };
  });
}

function mediaOf({ featuredImage: image, legacyResourceId }: Product) {
  if (!image) return [];
  const kind = { mediaContentType: "IMAGE", status: "READY", mimeType: "image/svg+xml" };
  return [{ id: gid("MediaImage", legacyResourceId), ...kind, alt: image.altText, image, preview: { image } }];
}

export const product: Resource<Product> = {
  scope: "products",
  fields: {
    description: (product, { truncateAt }) => plainText(product.descriptionHtml, truncateAt),
    bodyHtml: (product) => product.descriptionHtml,
    options: (product, { first }, { store }) => optionsOf(product, store).slice(0, first ?? undefined),
    variants: (product, _, { store }) => variantsOf(product, store),
    totalVariants: (product, _, { store }) => variantsOf(product, store).length,
    hasOnlyDefaultVariant: (product, _, { store }) => hasOnlyDefaultVariant(product, store),
    totalInventory: (product, _, { store }) => totalInventory(product, store),
    tracksInventory: (product, _, { store }) => tracked(product, store).length > 0,
    hasOutOfStockVariants: (product, _, { store }) => tracked(product, store).some((one) => stockOf(one, store) <= 0),
    priceRangeV2: (product, _, { store, shop }) => ({
      minVariantPrice: money(shop, Math.min(...pricesOf(product, store))),
      maxVariantPrice: money(shop, Math.max(...pricesOf(product, store))),
    }),
    compareAtPriceRange(product, _, { store, shop }) {
      const prices = variantsOf(product, store).flatMap((variant) => variant.compareAtPrice ?? []);
      if (prices.length === 0) return null;
      const [min, max] = [Math.min(...prices), Math.max(...prices)].map((price) => money(shop, price));
      return { minVariantCompareAtPrice: min, maxVariantCompareAtPrice: max };
    },
    collections: (product, _, { store }) => store.linkedTo("Collection", product.id),
    inCollection: (product, { id }, { store }) => store.get("Collection", id)?.productIds.includes(product.id) ?? false,
    featuredMedia: (product) => mediaOf(product)[0] ?? null,
    media: mediaOf,
    images: ({ featuredImage }) => (featuredImage ? [featuredImage] : []),
    publishedAt: (product) => (isForSale(product) ? product.createdAt : null),
    onlineStoreUrl: (product, _, { shop }) => (isForSale(product) ? pageOf(product, shop.domain) : null),
    onlineStorePreviewUrl: (product, _, { shop }) => pageOf(product, shop.domain),
    category: null,
    isGiftCard: false,
    requiresSellingPlan: false,
    hasVariantsThatRequiresComponents: false,
    sellingPlanGroups: [],
  },
  filters: {
    default: [
      "words",
      (p, store) => [p.title, p.vendor, p.productType, ...p.tags, ...variantTitles(p, store), ...skusOf(p, store)],
    ],
    title: ["words", "title"],
    vendor: ["words", "vendor"],
    handle: ["exact", "handle"],
    product_type: ["exact", "productType"],
    status: ["exact", "status"],
    tag: ["exact", "tags"],
    sku: ["exact", skusOf],
    barcode: ["exact", (product, store) => variantsOf(product, store).map((variant) => variant.barcode)],
    price: ["number", pricesOf],
    inventory_total: ["number", totalInventory],
    tracks_inventory: ["exact", (product, store) => tracked(product, store).length > 0],
    has_only_default_variant: ["exact", hasOnlyDefaultVariant],
    published_status: ["exact", (product) => ["any", isForSale(product) ? "published" : "unpublished"]],
    gift_card: ["exact", () => false],
    variant_title: ["words", variantTitles],
    variant_id: ["number", (product, store) => variantsOf(product, store).map(({ id }) => serialOf(id))],
    collection_id: [
      "number",
      (product, store) => store.linkedTo("Collection", product.id).map(({ id }) => serialOf(id)),
    ],
  },
  sortKeys: {
    TITLE: "title",
    VENDOR: "vendor",
    PRODUCT_TYPE: "productType",
    INVENTORY_TOTAL: totalInventory,
    PUBLISHED_AT: (product) => (isForSale(product) ? Date.parse(product.createdAt) : 0),
    // Within a collection.
    COLLECTION_DEFAULT: null,
    MANUAL: null,
    CREATED: "createdAt",
    PRICE: (product, store) => Math.min(...pricesOf(product, store)),
  },
  webhooks: { prefix: "products", payload: productPayload },
};

/** Media are part of their product. This is only how they are searched. */
export const media: Resource = {
  filters: { media_type: ["exact", "mediaContentType"] },
  sortKeys: { POSITION: null, ID: null },
};

/** The older names of `url`. */
export const imageFields: Fields = {
  src: ({ url }) => url,
  originalSrc: ({ url }) => url,
  transformedSrc: ({ url }) => url,
};

const pageOf = (product: Product, domain: string) => `https://${domain}/products/${encodeURIComponent(product.handle)}`;

/** The store has one sales channel, and whatever is for sale has been on it from the start. */
export const isForSale = (product: Product) => ["ACTIVE", "UNLISTED"].includes(product.status);

function productPayload(product: Product, store: Store) {
  const record = restRecord(product, store);
  const variants = variantsOf(product, store).map((variant) => variantPayload(variant, store));
  const image = product.featuredImage && {
    id: serialOf(product.featuredImage.id),
    product_id: record.id,
    position: 1,
    src: product.featuredImage.url,
    alt: product.featuredImage.altText,
    ...restColumns(product.featuredImage, "width", "height"),
    variant_ids: [],
  };
  return {
    ...record,
    ...restColumns(product, "title", "handle", "vendor", "productType", "templateSuffix"),
    body_html: product.descriptionHtml,
    status: product.status.toLowerCase(),
    tags: product.tags.join(", "),
    published_at: isForSale(product) ? record.created_at : null,
    published_scope: "web",
    category: null,
    options: optionsOf(product, store).map(({ id, name, position, values }) => ({
      id: serialOf(id),
      product_id: record.id,
      ...{ name, position, values },
    })),
    // Shopify spells out the first hundred variants, and names them all.
    variants: variants.slice(0, 100),
    variant_gids: variants.map(({ admin_graphql_api_id, updated_at }) => ({ admin_graphql_api_id, updated_at })),
    image,
    images: image ? [image] : [],
  };
}

/** A product always has a variant. */
export function createProduct(
  store: Store,
  given: Partial<Product> & { title: string },
  variants: NewVariant[] = [{}],
) {
  const product = store.insert("Product", {
    ...productColumns.blank,
    vendor: store.shop.settings.name,
    options: [{ name: "Title", values: [] }],
    featuredImage: null,
    ...given,
    handle: freeHandle(store, "Product", given),
  });
  const { createdAt, updatedAt } = product;
  for (const variant of variants) createVariant(store, product, { createdAt, updatedAt, ...variant });
  return product;
}

export function updateProduct(store: Store, product: Product, changes: Partial<Product>): Product {
  const handle = "handle" in changes && { handle: freeHandle(store, "Product", { ...product, ...changes }) };
  return store.update(product, { ...changes, ...handle });
}
