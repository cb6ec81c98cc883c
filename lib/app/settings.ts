import type { AppSetting } from "../config/settings.ts";

/**
 * Your app's settings. Each is read from the environment, checked by its Zod `rule`, and typed as `config().app.NAME`.
 * Tests get its `standIn`, and so does `npm run dev` on the mock shop until you set it. For example:
 *
 *     REVIEWS_URL: { rule: z.url(), standIn: "https://reviews.example.com" },
 */
export const appSettings = {} satisfies Record<string, AppSetting>;
