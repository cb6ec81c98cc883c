import { cache } from "react";
import { currentPlan, type Plan } from "../billing/plan.ts";
import { AppError } from "../shopify/errors.ts";
import { knownError } from "../shops/pool.ts";
import { requireShop, type ShopContext } from "./require-shop.ts";

/** `requireShop`, for a shop that has one of these plans. With no list, any plan will do. */
export async function requirePlan(domain: string, handles?: readonly string[]): Promise<ShopContext & { plan: Plan }> {
  const context = await requireShop(domain);
  const plan = await planForRender(domain);
  if (plan && (!handles || handles.includes(plan.handle))) return { ...context, plan };
  const needed = handles?.length ? `the ${handles.join(" or ")} plan` : "a plan";
  throw new AppError("plan_required", `This needs ${needed}.`);
}

/** A page and its layout share one check. It checks no caller. */
export const planForRender = cache((domain: string) =>
  currentPlan({ domain }).catch((error: unknown) => Promise.reject(knownError(error) ?? error)),
);
