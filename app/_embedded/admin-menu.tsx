"use client";

import { useRouter } from "next/navigation";
import { createElement, useEffect } from "react";

/** App Bridge copies these links into the admin's own menu. */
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

  const items = links.map(({ href, label }) => createElement("s-link", { key: href, href }, label));
  return <div hidden>{createElement("s-app-nav", null, items)}</div>;
}
