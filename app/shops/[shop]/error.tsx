"use client";

import { Problem } from "@/app/_ui/problem.tsx";

/** What a page throws is shown here, inside the shop's navigation. */
export default function ShopError({ error }: { error: { digest?: string } }) {
  return (
    <>
      <h1 className="sr-only">This page did not open</h1>
      <div className="card">
        <Problem code={error.digest} />
      </div>
    </>
  );
}
