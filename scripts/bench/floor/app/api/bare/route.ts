import type { NextRequest } from "next/server";
import { findShop } from "../../../query.ts";

export async function GET(request: NextRequest) {
  const { domain, name, status } = await findShop(request.nextUrl.searchParams.get("shop") ?? "");
  return Response.json({ domain, name, status });
}
