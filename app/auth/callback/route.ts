import { NextResponse } from "next/server";
import { apiRoute } from "@/lib/auth/api-route.ts";
import { finishInstall } from "@/lib/auth/install.ts";
import { config } from "@/lib/config.ts";

export const GET = apiRoute(async (request) => {
  const path = await finishInstall(request.nextUrl.searchParams);
  return NextResponse.redirect(config().appUrl + path, 302);
});
