import { Suspense } from "react";
import { ActionForm } from "@/app/_ui/action-form.tsx";
import { OwnerOnly } from "@/app/_ui/owner-only.tsx";
import { Card } from "@/app/_ui/parts.tsx";
import type { Shop } from "@/lib/shops/shop.ts";
import { uninstallAction } from "../actions.ts";

export function Uninstall({ shop }: { shop: Shop }) {
  return (
    <Card title="Remove this app">
      <div className="flex flex-col gap-3 px-4 pb-4">
        <p className="text-muted">The app loses access to the shop, and everyone is signed out of it.</p>
        <Suspense>
          <OwnerOnly shop={shop.domain} otherwise={<p>Only the shop's owner can uninstall it here.</p>}>
            <details className="group">
              <summary className="button">
                <span className="group-open:hidden">Uninstall…</span>
                <span className="hidden group-open:inline">Cancel</span>
              </summary>
              <ActionForm action={uninstallAction}>
                <input type="hidden" name="shop" value={shop.domain} />
                <p className="notice warn mt-3">
                  Uninstall from {shop.name}? To use the app again you must install it again.
                </p>
                <button type="submit" className="button danger self-start">
                  Yes, uninstall
                </button>
              </ActionForm>
            </details>
          </OwnerOnly>
        </Suspense>
      </div>
    </Card>
  );
}
