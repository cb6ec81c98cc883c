import { formatDate } from "@/app/_ui/format.ts";
import { Load } from "@/app/_ui/load.tsx";
import { Card, Empty } from "@/app/_ui/parts.tsx";
import { recentReceipts } from "@/lib/shops/receipts.ts";
import type { Shop } from "@/lib/shops/shop.ts";

export function Webhooks({ shop }: { shop: Shop }) {
  return (
    <Card title="Recent webhooks">
      <Load from={() => recentReceipts(shop.domain)}>
        {(receipts) =>
          receipts.length === 0 ? (
            <Empty title="None in the last 7 days">
              Shopify sends one when something that the app follows changes.
            </Empty>
          ) : (
            <ul>
              {receipts.map(({ webhookId, topic, receivedAt }) => (
                <li key={webhookId} className="flex items-center justify-between gap-3 border-t border-line px-4 py-2">
                  <code>{topic}</code>
                  <span className="text-right text-muted">{formatDate(receivedAt, shop.timeZone)}</span>
                </li>
              ))}
            </ul>
          )
        }
      </Load>
    </Card>
  );
}
