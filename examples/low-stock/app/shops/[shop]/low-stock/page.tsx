import { ActionForm, Field } from "@/app/_ui/action-form.tsx";
import { Card, Empty } from "@/app/_ui/parts.tsx";
import { lowVariants, thresholdOf } from "@/lib/app/stock.ts";
import { variants } from "@/lib/app/variants.ts";
import { requireUser } from "@/lib/auth/require-user.ts";
import { setThresholdAction } from "./actions.ts";
import { VariantTable } from "./variant-table.tsx";

export const metadata = { title: "Low stock" };

export default async function LowStockPage({ params }: PageProps<"/shops/[shop]/low-stock">) {
  const { shop, user } = await requireUser((await params).shop, { scope: "read_products" });
  const [threshold, low, { syncedAt }] = await Promise.all([
    thresholdOf(shop.domain),
    lowVariants(shop.domain),
    variants.status(shop.domain),
  ]);
  return (
    <>
      <h1>Low stock</h1>
      {user.isOwner && (
        <div className="card p-4">
          <ActionForm action={setThresholdAction}>
            <input type="hidden" name="shop" value={shop.domain} />
            <Field name="units" label="Threshold" inputMode="numeric" defaultValue={threshold} />
            <button type="submit" className="button primary self-start">
              Save threshold
            </button>
          </ActionForm>
        </div>
      )}
      <Card title={`${threshold} or fewer in stock`}>
        {!syncedAt && <p className="notice info m-4 mt-0">Your variants are still being read. Reload in a moment.</p>}
        {low.length > 0 && <VariantTable shop={shop.domain} variants={low} />}
        {low.length === 0 && syncedAt && <Empty title="Nothing is low">Variants appear here as they sell.</Empty>}
      </Card>
    </>
  );
}
