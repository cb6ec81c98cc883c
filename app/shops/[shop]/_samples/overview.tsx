import type { ShopContext } from "@/lib/auth/require-shop.ts";
import { Installation } from "../account/installation.tsx";
import { Uninstall } from "../account/uninstall.tsx";
import { Webhooks } from "../account/webhooks.tsx";
import { LatestOrders, LatestProducts } from "./latest.tsx";
import { SyncCard } from "./sync-card.tsx";

/** Each panel loads by itself and all at once, so the page takes one round trip and survives a refusal. */
export function SampleOverview(context: ShopContext) {
  return (
    <>
      <Installation {...context} />
      <div className="grid gap-4 md:grid-cols-2">
        <LatestProducts {...context} />
        <LatestOrders {...context} />
        <SyncCard shop={context.shop} />
        <Webhooks shop={context.shop} />
      </div>
      <Uninstall shop={context.shop} />
    </>
  );
}
