import Form from "next/form";
import { Load } from "@/app/_ui/load.tsx";
import { Badge, Card } from "@/app/_ui/parts.tsx";
import { Problem } from "@/app/_ui/problem.tsx";
import { requireShop } from "@/lib/auth/require-shop.ts";
import { checkAccess } from "@/lib/shopify/access-checks.ts";
import { currentInstallation } from "@/lib/shops/installation.ts";
import { ScopeGrid } from "./scope-grid.tsx";

export const metadata = { title: "Scopes" };

export default async function ScopesPage({ params, searchParams }: PageProps<"/shops/[shop]/scopes">) {
  const { shop, admin } = await requireShop((await params).shop);
  const { check } = await searchParams;
  return (
    <>
      <div className="flex items-center justify-between gap-4">
        <h1>Scopes</h1>
        <Form action={`/shops/${shop.domain}/scopes`} prefetch={false}>
          <input type="hidden" name="check" value="1" />
          <button type="submit" className="button">
            Check access
          </button>
        </Form>
      </div>
      {check && (
        <Card title="What Shopify answered">
          <Load from={() => checkAccess(admin)}>
            {(results) => (
              <ul>
                {results.map(({ family, allowed, answer }) => (
                  <li
                    key={family}
                    className="flex flex-wrap items-baseline gap-x-3 gap-y-1 border-t border-line px-4 py-2"
                  >
                    <span className="w-24 font-medium">{family}</span>
                    <Badge tone={allowed ? "good" : "warn"}>{allowed ? "Allowed" : "Refused"}</Badge>
                    <span className="flex-1 basis-64 text-muted wrap-anywhere">{answer}</span>
                  </li>
                ))}
              </ul>
            )}
          </Load>
        </Card>
      )}
      <Card title="What this shop has granted">
        <p className="px-4 pb-3 text-muted">The metafields and webhooks of a resource come with its scope.</p>
        <Load from={() => currentInstallation(shop, admin)}>
          {({ shop, error }) => (
            <>
              {error && (
                <p className="notice warn mx-4">This is the stored grant: Shopify did not confirm it just now.</p>
              )}
              {error && <Problem code={error.code} detail={error.message} />}
              <ScopeGrid shop={shop} />
            </>
          )}
        </Load>
      </Card>
    </>
  );
}
