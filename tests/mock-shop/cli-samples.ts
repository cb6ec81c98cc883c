// What `shopify app webhook trigger` sends. `shopify app dev` sends the first too, when the client id has changed.
// They are about no real shop or record, and have nulls where a real delivery has none.

const privacy = { shop_id: 954_889, shop_domain: "{shop}.myshopify.com" };
const customer = { id: 191_167, email: "customer@example.com", phone: "555-625-1199" };
const orderIds = [299_938, 280_263, 220_458];

const PRODUCT_ID = 788_032_119_674_292_922n;
const VARIANT_ID = 642_667_041_472_713_922n;
const variant = {
  admin_graphql_api_id: `gid://shopify/ProductVariant/${VARIANT_ID}`,
  updated_at: "2021-12-30T19:00:00-05:00",
};
const product = {
  id: PRODUCT_ID,
  admin_graphql_api_id: `gid://shopify/Product/${PRODUCT_ID}`,
  title: "Example T-Shirt",
  handle: "example-t-shirt",
  status: "active",
  created_at: null,
  updated_at: "2021-12-31T19:00:00-05:00",
  variants: [
    {
      ...variant,
      id: VARIANT_ID,
      product_id: PRODUCT_ID,
      title: "Small",
      price: "19.99",
      sku: null,
      inventory_item_id: null,
    },
  ],
  variant_gids: [variant],
  options: [],
  images: [],
  image: null,
};

export const CLI_SAMPLES = {
  "app/uninstalled": {
    id: 548_380_009,
    name: "Super Toys",
    email: "owner@example.com",
    domain: null,
    myshopify_domain: null,
    created_at: null,
    updated_at: null,
    iana_timezone: null,
    currency: "USD",
    plan_name: "enterprise",
  },
  "app/scopes_update": {
    id: 1234,
    shop_id: "gid://shopify/Shop/548380009",
    previous: ["read_products"],
    current: ["read_products", "write_products"],
    updated_at: "2024-06-25T00:00:00.000Z",
  },
  "customers/data_request": { ...privacy, customer, orders_requested: orderIds, data_request: { id: 9999 } },
  "customers/redact": { ...privacy, customer, orders_to_redact: orderIds },
  "shop/redact": privacy,
  "products/create": product,
  "products/update": product,
  "products/delete": { id: PRODUCT_ID },
};
