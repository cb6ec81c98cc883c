import type { Shop } from "@/lib/shops/shop.ts";

const ITEM = "block rounded-lg px-3 py-2 -outline-offset-2 hover:bg-soft";

// Plain links: a full page load leaves nothing of the last shop in the browser's memory, and closes the menu.
export function ShopSwitcher({ current, shops }: { current: Shop; shops: Shop[] }) {
  return (
    <details className="relative min-w-0">
      <summary className="button flex" aria-label={`Switch shop: ${current.name}`}>
        <span className="truncate">{current.name}</span>
        <span aria-hidden>▾</span>
      </summary>
      <nav aria-label="Shops" className="card absolute right-0 z-10 mt-1 w-72 p-1 shadow-lg">
        {shops
          .filter(({ status }) => status !== "uninstalled")
          .map(({ domain, name }) => (
            <a
              key={domain}
              href={`/shops/${domain}`}
              aria-current={domain === current.domain}
              className={`${ITEM} aria-[current=true]:bg-soft`}
            >
              <span className="block truncate font-medium">{name}</span>
              <span className="block truncate text-xs text-muted">{domain}</span>
            </a>
          ))}
        <a href="/shops" className={`${ITEM} link`}>
          All shops
        </a>
      </nav>
    </details>
  );
}
