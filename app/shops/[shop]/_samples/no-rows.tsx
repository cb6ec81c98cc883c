import { Empty } from "@/app/_ui/parts.tsx";

const WHEN_EMPTY = {
  products: "Products added in the Shopify admin appear here.",
  orders: "Orders from the last 60 days appear here.",
};

export function NoRows({ of, q }: { of: keyof typeof WHEN_EMPTY; q?: string }) {
  if (q) return <Empty title={`No ${of} match “${q}”`}>Try other words, or clear the search.</Empty>;
  return <Empty title={`No ${of} yet`}>{WHEN_EMPTY[of]}</Empty>;
}
