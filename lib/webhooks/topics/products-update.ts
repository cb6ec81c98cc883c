import * as z from "zod";
import { Id } from "../body.ts";
import { webhook } from "../handler.ts";

/** A sample. With no `apply` it leaves only its receipt, which the shop's overview lists. */
export const productsUpdate = webhook({
  payload: z.object({ id: Id }),
});
