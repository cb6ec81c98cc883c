"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";

export function Tabs({ links }: { links: { href: string; label: string }[] }) {
  const path = usePathname();
  const current = links.findLast(({ href }) => `${path}/`.startsWith(`${href}/`));
  return (
    <nav aria-label="Shop" className="mx-auto flex max-w-5xl overflow-x-auto px-1">
      {links.map((link) => (
        <Link
          key={link.href}
          href={link.href}
          prefetch={false}
          aria-current={link === current ? "page" : undefined}
          className="border-b-2 border-transparent px-3 py-2 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-ink aria-[current]:text-ink"
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}
