import * as z from "zod";
import { productCopy } from "../../samples/product-copy.ts";
import { Id } from "../body.ts";
import { webhook } from "../handler.ts";

/** A sample. Whether a product was created, edited or deleted, the copy asks Shopify how it stands now. */
export const productsUpdate = webhook({
  payload: z.object({ id: Id }),
  hints: ({ id }) => productCopy.hints({ id: `gid://shopify/Product/${id}` }),
});
