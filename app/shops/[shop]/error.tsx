"use client";

import { Problem } from "@/app/_ui/problem.tsx";

export default function ShopError({ error }: { error: { digest?: string } }) {
  return (
    <>
      <h1>This page did not load</h1>
      <div className="card">
        <Problem code={error.digest} />
      </div>
    </>
  );
}
