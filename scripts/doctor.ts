import "./lib/app-imports.ts";
import { parseShopDomain, SHOP_HINT } from "../lib/shopify/domain.ts";
import { prepare, readArguments } from "./lib/command.ts";
import { main } from "./lib/run.ts";

await main(async () => {
  const { values } = readArguments("npm run doctor [-- --shop NAME]", { shop: { type: "string" } });
  const shop = parseShopDomain(values.shop ?? "");
  if (values.shop !== undefined && !shop) throw new Error(`--shop names no shop. ${SHOP_HINT}`);

  await prepare();
  const { examine } = await import("./doctor/examine.ts");
  await examine(shop);
});
