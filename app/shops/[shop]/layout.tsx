import { ShopShell } from "@/app/_ui/shop-shell.tsx";

export default async function ShopLayout({ params, children }: LayoutProps<"/shops/[shop]">) {
  return <ShopShell domain={(await params).shop}>{children}</ShopShell>;
}
