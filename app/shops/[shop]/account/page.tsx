import { requireShop } from "@/lib/auth/require-shop.ts";
import { Installation } from "./installation.tsx";
import { Uninstall } from "./uninstall.tsx";
import { Webhooks } from "./webhooks.tsx";

export const metadata = { title: "Account" };

export default async function AccountPage({ params }: PageProps<"/shops/[shop]/account">) {
  const context = await requireShop((await params).shop);
  return (
    <>
      <h1>Account</h1>
      <Installation {...context} />
      <div className="grid gap-4 md:grid-cols-2">
        <Webhooks shop={context.shop} />
        <Uninstall shop={context.shop} />
      </div>
    </>
  );
}
