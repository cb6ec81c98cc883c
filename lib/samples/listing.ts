import * as z from "zod";

const DEFAULT_SIZE = 25;
const SIZE_RULE = "must be a whole number from 1 to 250";
const Cursor = z.string().max(1000, "is not a cursor").optional();

/** The query string of a listing. A blank parameter counts as absent. */
export const Listing = z.object({
  first: z
    .string()
    .regex(/^\d*$/, SIZE_RULE)
    .default("")
    .transform((size) => (size ? Number(size) : DEFAULT_SIZE))
    .refine((size) => size >= 1 && size <= 250, SIZE_RULE),
  after: Cursor,
  before: Cursor,
  q: z.string().trim().max(200, "must be at most 200 characters").optional(),
});
export type Listing = z.infer<typeof Listing>;

export function connectionArguments({ first, after, before, q }: Listing) {
  // Quoted, what was typed is a phrase. Bare, `status:draft` or `-red` would be Shopify's search syntax.
  const query = q ? `"${q.replace(/["\\]/g, "\\$&")}"` : undefined;
  return before ? { last: first, before, query } : { first, after: after || undefined, query };
}
