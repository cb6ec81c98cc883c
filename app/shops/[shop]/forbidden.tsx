import { ShopProblem } from "@/app/_ui/problem.tsx";

export default function NotPermitted() {
  return <ShopProblem code="not_permitted" />;
}
