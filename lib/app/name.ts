/** Shown in the header and in page titles. The name in the Shopify admin comes from shopify.app.toml. */
export const APP_NAME = "Shopify Starter";
