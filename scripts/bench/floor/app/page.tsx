import { cookies } from "next/headers";
import { findShop } from "../query.ts";

export default async function BarePage() {
  const shop = await findShop((await cookies()).get("bare")?.value ?? "");
  return <h1>{shop.domain}</h1>;
}
