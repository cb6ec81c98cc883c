"use client";

import { ShopProblem } from "@/app/_ui/problem.tsx";

export default function ShopError({ error }: { error: { digest?: string } }) {
  return <ShopProblem code={error.digest} />;
}
