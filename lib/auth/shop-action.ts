import type * as z from "zod";
import { knownError } from "../shops/pool.ts";
import { parseInput } from "./api-route.ts";
import { requireShop, type ShopContext } from "./require-shop.ts";

export type ActionState = { message?: string; error?: { code: string; message: string } };

/**
 * Makes a server action for `useActionState`. It checks the caller's right to the form's `shop`, then the fields.
 * `run` returns a message for the merchant; an AppError that it throws is shown instead.
 */
export function shopAction<Input>(
  fields: z.ZodType<Input>,
  run: (context: ShopContext, input: Input) => Promise<string>,
) {
  return async (_previous: ActionState, form: FormData): Promise<ActionState> => {
    try {
      const context = await requireShop(String(form.get("shop")));
      return { message: await run(context, parseInput(fields, Object.fromEntries(form))) };
    } catch (error) {
      const known = knownError(error);
      if (!known) throw error;
      return { error: { code: known.code, message: known.message } };
    }
  };
}
