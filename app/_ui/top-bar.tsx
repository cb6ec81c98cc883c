import type { ReactNode } from "react";
import { APP_NAME } from "@/lib/app/name.ts";
import { Logo } from "./parts.tsx";

export function TopBar({ home, children, tabs }: { home: string; children: ReactNode; tabs?: ReactNode }) {
  return (
    <header className="relative border-b border-line bg-card">
      <div className="mx-auto flex h-14 max-w-5xl items-center justify-between gap-4 px-4">
        <a href={home} className="flex shrink-0 items-center gap-2 font-semibold">
          <Logo size={24} />
          <span className="max-sm:sr-only">{APP_NAME}</span>
        </a>
        {children}
      </div>
      {tabs}
    </header>
  );
}
