import Link from "next/link";
import type { listInstalls } from "@/lib/shops/directory.ts";
import { formatDate } from "../_ui/format.ts";
import { Badge, Empty, StatusBadge } from "../_ui/parts.tsx";

export function InstallTable({ installs }: Pick<Awaited<ReturnType<typeof listInstalls>>, "installs">) {
  if (installs.length === 0)
    return <Empty title="No installs found">Shops appear here once they install the app.</Empty>;
  return (
    <table className="data stacked">
      <thead>
        <tr>
          <th scope="col">Shop</th>
          <th scope="col">Status</th>
          <th scope="col">Last webhook (UTC)</th>
        </tr>
      </thead>
      <tbody>
        {installs.map(({ domain, name, status, missingScopes, nonExpiring, lastWebhook }) => (
          <tr key={domain}>
            <th scope="row">
              <Link href={`/operator/shops/${domain}`} prefetch={false} className="link">
                {name}
              </Link>
              <p className="text-xs font-normal text-muted">{domain}</p>
            </th>
            <td>
              <div className="flex flex-wrap gap-1.5">
                <StatusBadge status={status} />
                {nonExpiring && <Badge tone="warn">Non-expiring token</Badge>}
              </div>
              {missingScopes.length > 0 && (
                <p className="mt-1 text-xs text-warn wrap-anywhere">Missing {missingScopes.join(", ")}</p>
              )}
            </td>
            <td className="text-xs text-muted">
              {lastWebhook && <code className="block text-ink">{lastWebhook.topic}</code>}
              {lastWebhook ? formatDate(lastWebhook.receivedAt, "UTC") : "None in 7 days"}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
