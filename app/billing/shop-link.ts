import * as z from "zod";
import { isShopDomain } from "@/lib/shopify/domain.ts";
import { shopifyUrl } from "@/lib/shopify/urls.ts";

export const ShopQuery = z.object({ shop: z.string().refine(isShopDomain, "must be a myshopify.com domain") });

export const adminUrl = (shop: string, path: string) =>
  shopifyUrl("admin.shopify.com", `/store/${shop.replace(".myshopify.com", "")}${path}`);
