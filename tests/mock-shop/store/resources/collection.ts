import { z } from "zod";
import { columns, optionalText, plainText, requiredText, seo, text } from "../columns.ts";
import { type Resource, restColumns, restRecord, serialOf } from "../resource.ts";
import type { Row } from "../table.ts";

export const collectionColumns = columns({
  title: requiredText("Title"),
  handle: text,
  descriptionHtml: text,
  seo,
  templateSuffix: optionalText,
  productIds: z
    .array(z.string())
    .transform((ids) => [...new Set(ids)])
    .default([]),
});
export type Collection = Row & typeof collectionColumns.blank;

/** Only collections whose products were picked by hand. */
export const collection: Resource<Collection> = {
  scope: "products",
  fields: {
    description: ({ descriptionHtml }, { truncateAt }) => plainText(descriptionHtml, truncateAt),
    products: ({ productIds }, _, { store }) => productIds.flatMap((id) => store.get("Product", id) ?? []),
    hasProduct: ({ productIds }, { id }, { store }) => productIds.includes(id) && store.get("Product", id) !== null,
    sortOrder: "MANUAL",
    ruleSet: null,
    image: null,
  },
  filters: {
    default: ["words", "title"],
    title: ["words", "title"],
    handle: ["exact", "handle"],
    collection_type: ["exact", () => "custom"],
    product_id: ["number", ({ productIds }, store) => productIds.filter((id) => store.find(id)).map(serialOf)],
  },
  sortKeys: { TITLE: "title" },
  webhooks: {
    prefix: "collections",
    payload(collection, store) {
      const { created_at, ...record } = restRecord(collection, store);
      return {
        ...record,
        ...restColumns(collection, "title", "handle", "templateSuffix"),
        body_html: collection.descriptionHtml,
        sort_order: "manual",
        published_at: created_at,
        published_scope: "web",
      };
    },
    deleted: ({ id }) => ({ id: serialOf(id), admin_graphql_api_id: id, published_scope: "web" }),
  },
};
