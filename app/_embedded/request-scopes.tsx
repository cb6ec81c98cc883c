"use client";

import { useRouter } from "next/navigation";
import type { ComponentProps } from "react";

/** Asks for optional scopes in the admin's own dialog, without leaving the page. */
export function RequestScopes({ scopes, ...button }: { scopes: string[] } & ComponentProps<"button">) {
  const router = useRouter();
  async function request() {
    await shopify.scopes.request(scopes);
    router.refresh();
  }
  return <button type="button" onClick={request} {...button} />;
}
