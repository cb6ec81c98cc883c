"use client";

import { APP_NAME } from "./app-name.ts";
import { Splash } from "./parts.tsx";
import { Problem } from "./problem.tsx";

export function ProblemPage({ code }: { code?: string }) {
  return (
    <Splash title={APP_NAME}>
      <div className="card">
        <Problem code={code} />
      </div>
    </Splash>
  );
}
