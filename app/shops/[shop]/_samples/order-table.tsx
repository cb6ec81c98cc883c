import { formatDate, formatEnum, formatMoney } from "@/app/_ui/format.ts";
import { Badge, type Tone } from "@/app/_ui/parts.tsx";
import type { Order } from "@/lib/samples/orders.ts";

const TONES: Record<string, Tone> = {
  PAID: "good",
  FULFILLED: "good",
  PENDING: "warn",
  AUTHORIZED: "warn",
  PARTIALLY_PAID: "warn",
  UNFULFILLED: "warn",
  PARTIALLY_FULFILLED: "warn",
  ON_HOLD: "warn",
  EXPIRED: "bad",
};

export function OrderTable({ timeZone, orders }: { timeZone: string; orders: Order[] }) {
  const badge = (status: string | null) => <Badge tone={TONES[status ?? ""]}>{formatEnum(status ?? "UNKNOWN")}</Badge>;
  return (
    <table className="data">
      <thead>
        <tr>
          <th scope="col">Order</th>
          <th scope="col">Payment and fulfilment</th>
          <th scope="col" className="number">
            Total
          </th>
        </tr>
      </thead>
      <tbody>
        {orders.map(({ id, name, createdAt, paymentStatus, fulfillmentStatus, total }) => (
          <tr key={id}>
            <th scope="row">
              {name}
              <time dateTime={createdAt} className="block min-w-20 text-xs font-normal text-muted wrap-normal">
                {formatDate(createdAt, timeZone)}
              </time>
            </th>
            <td>
              <div className="flex flex-wrap gap-1.5">
                {badge(paymentStatus)}
                {badge(fulfillmentStatus)}
              </div>
            </td>
            <td className="number">{formatMoney(total)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
