import { API_VERSION } from "../../../lib/shopify/admin.ts";
import type { Bench } from "../bench.ts";
import { type Row, within } from "../report.ts";
import { median, times } from "../sampling.ts";

const PAGE = `query ($after: String) {
  products(first: 250, after: $after, sortKey: UPDATED_AT) {
    nodes { id title handle status vendor totalInventory updatedAt }
    pageInfo { endCursor }
  }
}`;

/** The mock shop's own speed, which a cloner's tests wait for. */
export async function mock({ stack }: Bench): Promise<Row[]> {
  const shop = stack.shop();
  await shop.configure({ throttle: { maximumAvailable: 1e9 }, rejectNonExpiring: false });
  const token = await shop.issueLegacyToken();
  const startedAt = performance.now();
  await shop.generateProducts(50_000);
  const generateMs = performance.now() - startedAt;

  let after: string | undefined;
  const pageMs = await times(199, async () => {
    const sentAt = performance.now();
    const response = await fetch(`${stack.mockUrl}/${shop.domain}/admin/api/${API_VERSION}/graphql.json`, {
      method: "POST",
      headers: { "content-type": "application/json", "x-shopify-access-token": token },
      body: JSON.stringify({ query: PAGE, variables: { after } }),
    });
    const { data, errors } = await response.json();
    if (data?.products.nodes.length !== 250) throw new Error(`The mock gave no page: ${JSON.stringify(errors)}`);
    after = data.products.pageInfo.endCursor;
    return performance.now() - sentAt;
  });
  await shop.dispose();

  return [
    { measure: "Mock: generating 50,000 products", unit: "s", app: generateMs / 1000 },
    within(100, { measure: "Mock: a page of 250 of them, median", unit: "ms", app: median(pageMs) }),
    { measure: "Mock: the first page, which sorts them", unit: "ms", app: pageMs[0] ?? 0 },
  ];
}
