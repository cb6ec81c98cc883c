export const APP_NAME = "Shopify Starter";
