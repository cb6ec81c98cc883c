import { standInSettings } from "../../lib/config/app-settings.ts";

export const VALID = {
  ...standInSettings(),
  SHOPIFY_API_KEY: "key",
  SHOPIFY_API_SECRET: "hush",
  SHOPIFY_APP_URL: "https://app.example.com",
  APP_SECRET: "0123456789abcdef0123456789abcdef",
  DATABASE_URL: "postgresql://localhost/app",
};
