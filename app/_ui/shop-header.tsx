"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import { TopBar } from "./top-bar.tsx";

type Links = { href: string; label: string }[];
type Choice = { domain: string; name: string };
type Props = { links: Links; person?: string; current: Choice; shops: Choice[] };

export function ShopHeader({ links, person, current, shops }: Props) {
  return (
    <TopBar home="/shops" tabs={<Tabs links={links} />}>
      {person && (
        <p className="ml-auto min-w-12 truncate text-muted">
          <span className="sr-only">Signed in as </span>
          {person}
        </p>
      )}
      <ShopSwitcher current={current} shops={shops} />
    </TopBar>
  );
}

function Tabs({ links }: { links: Links }) {
  const path = usePathname();
  const current = links.findLast(({ href }) => `${path}/`.startsWith(`${href}/`));
  return (
    <nav aria-label="Shop" className="mx-auto flex max-w-5xl overflow-x-auto px-2.5 sm:px-1">
      {links.map((link) => (
        <Link
          key={link.href}
          href={link.href}
          prefetch={false}
          aria-current={link === current ? "page" : undefined}
          className="tab"
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}

// Plain links: a full page load leaves nothing of the last shop in the browser's memory, and closes the menu.
function ShopSwitcher({ current, shops }: { current: Choice; shops: Choice[] }) {
  return (
    <details className="relative min-w-0">
      <summary className="button flex" aria-label={`Switch shop: ${current.name}`}>
        <span className="truncate">{current.name}</span>
        <span aria-hidden>▾</span>
      </summary>
      <nav aria-label="Shops" className="card absolute right-0 z-10 mt-1 w-72 p-1 shadow-lg">
        {shops.map(({ domain, name }) => (
          <a key={domain} href={`/shops/${domain}`} aria-current={domain === current.domain} className="menu-item">
            <span className="block truncate font-medium">{name}</span>
            <span className="footnote block truncate">{domain}</span>
          </a>
        ))}
        <a href="/shops" className="menu-item link">
          All shops
        </a>
        <form action="/auth/logout" method="post">
          <button type="submit" className="menu-item link w-full cursor-pointer text-left">
            Sign out
          </button>
        </form>
      </nav>
    </details>
  );
}
