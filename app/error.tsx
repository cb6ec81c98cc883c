"use client";

import { ProblemPage } from "./_ui/problem.tsx";

export default function ErrorPage({ error }: { error: { digest?: string } }) {
  return <ProblemPage code={error.digest} />;
}
