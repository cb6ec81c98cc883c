import * as z from "zod";
import type { AppSetting } from "../config/settings.ts";

export const appSettings = {
  LOW_STOCK_TAG: { rule: z.string().max(255), standIn: "low-stock" },
} satisfies Record<string, AppSetting>;
