import { extensionRoute } from "@/lib/auth/extension.ts";
import { installedShop } from "@/lib/shops/tokens.ts";

// The caller is a shopper. Return only what is public, or what belongs to `customerId`.
export const GET = extensionRoute(async ({ shop, customerId }) => {
  const { name } = await installedShop(shop);
  return { shop, name, customerId };
});

export const OPTIONS = GET;
