"use client";

import { useRouter } from "next/navigation";
import { createElement, useEffect } from "react";

/** App Bridge copies these links into the admin's own menu. The first is the app's home. */
export function AdminMenu({ links }: { links: { href: string; label: string }[] }) {
  const router = useRouter();
  useEffect(() => {
    const navigate = ({ target }: Event) => {
      const href = target instanceof Element && target.getAttribute("href");
      if (href) router.push(href);
    };
    document.addEventListener("shopify:navigate", navigate);
    return () => document.removeEventListener("shopify:navigate", navigate);
  }, [router]);

  const items = links.map(({ href, label }, index) =>
    createElement("s-link", { key: href, href, rel: index === 0 ? "home" : undefined }, label),
  );
  return <div hidden>{createElement("s-app-nav", null, items)}</div>;
}
