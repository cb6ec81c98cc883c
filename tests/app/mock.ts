import type { Additions } from "../mock-shop/store/model.ts";

/** What your app needs of Shopify beyond what the mock shop models. docs/mock-shop.md has examples. */
export const additions: Additions = {
  fields: {},
  mutations: {},
};
