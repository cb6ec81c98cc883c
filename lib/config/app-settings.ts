import * as z from "zod";
import { appSettings } from "../app/settings.ts";
import type { AppSetting } from "./settings.ts";

const declared = Object.entries<AppSetting>(appSettings);

export const AppSettings = z.object(
  Object.fromEntries(declared.map(([name, { rule }]) => [name, rule])) as {
    [Name in keyof typeof appSettings]: (typeof appSettings)[Name]["rule"];
  },
);

/** The values that lib/app/settings.ts gives for tests and the mock shop. */
export function standInSettings(): Record<string, string> {
  return Object.fromEntries(declared.flatMap(([name, { standIn }]) => (standIn ? [[name, standIn]] : [])));
}
