import { pick, seedOf } from "../seed.ts";
import type { Shop } from "../state.ts";

// Records here have the field names of the Admin API, so the resolver serves them as they are.
export type Product = ReturnType<typeof makeProduct>;
export type Order = ReturnType<typeof makeOrder>;
export type Catalogue = { products: Product[]; orders: Order[] };
export type Metafield = { id: string; ownerId: string; namespace: string; key: string; type: string; value: string };

const GOODS = [
  { kind: "mug", name: "Stoneware Mug", japanese: "マグカップ", type: "Kitchen", price: 22 },
  { kind: "shirt", name: "Linen Shirt", japanese: "リネンシャツ", type: "Apparel", price: 68 },
  { kind: "lamp", name: "Table Lamp", japanese: "卓上ランプ", type: "Lighting", price: 129 },
  { kind: "bag", name: "Canvas Tote", japanese: "帆布トート", type: "Bags", price: 36 },
  { kind: "candle", name: "Crème Brûlée Candle", japanese: "和ろうそく", type: "Home", price: 28 },
  { kind: "book", name: "Dotted Notebook", japanese: "方眼ノート", type: "Stationery", price: 14 },
  { kind: "bottle", name: "Steel Bottle", japanese: "水筒", type: "Outdoor", price: 32 },
  { kind: "plant", name: "Clay Planter", japanese: "植木鉢", type: "Garden", price: 41 },
  { kind: "bowl", name: "Café Bowl", japanese: "茶碗", type: "Kitchen", price: 19 },
  { kind: "hat", name: "Merino Beanie", japanese: "ニット帽", type: "Apparel", price: 34 },
];
const LINES = ["Alder", "Fjäll", "Harbour", "Juniper", "Meadow", "Solstice", "Tidewater", "Øresund", "Ember", "Dune"];
const JAPANESE_LINES = ["藍", "桜", "山吹", "若草", "墨", "朝霧", "紅葉", "月白", "小春", "海松"];
const VENDORS = ["Northbound Goods", "Atelier Léon", "Field & Fern", "Møller Studio", "Kiln Works"];
const ORDER_STATES = [
  ["PAID", "FULFILLED"],
  ["PAID", "UNFULFILLED"],
  ["PENDING", "UNFULFILLED"],
  ["PAID", "FULFILLED"],
  ["PARTIALLY_REFUNDED", "FULFILLED"],
  ["PAID", "PARTIALLY_FULFILLED"],
  ["AUTHORIZED", "ON_HOLD"],
  ["REFUNDED", "RESTOCKED"],
] as const;

// A fixed day keeps dates the same in every run.
const LATEST = Date.UTC(2026, 11, 18, 16);
const hoursEarlier = (hours: number) => new Date(LATEST - hours * 3_600_000).toISOString().replace(/\.\d+/, "");

const inTokyo = (shop: Shop) => shop.handle.startsWith("tokyo");
export const isEmpty = (shop: Shop) => shop.handle.startsWith("empty");

export function localeOf(shop: Shop) {
  return inTokyo(shop)
    ? { currencyCode: "JPY", ianaTimezone: "Asia/Tokyo" }
    : { currencyCode: "USD", ianaTimezone: "America/New_York" };
}

export function catalogueOf(shop: Shop): Catalogue {
  if (!shop.transient.catalogue) {
    const products = Array.from({ length: isEmpty(shop) ? 0 : 60 }, (_, index) => makeProduct(shop, index));
    const orders = Array.from({ length: isEmpty(shop) ? 0 : 40 }, (_, index) => makeOrder(shop, index, products));
    for (const product of products) Object.assign(product, shop.productEdits[product.id]);
    shop.transient.catalogue = { products, orders };
  }
  return shop.transient.catalogue;
}

function identity(shop: Shop, type: string, serial: number) {
  const legacyResourceId = String(shop.id * 1000 + serial);
  return { __typename: type, id: `gid://shopify/${type}/${legacyResourceId}`, legacyResourceId };
}

function money(shop: Shop, amount: number) {
  // Shopify writes at least one decimal, even for yen.
  return {
    amount: Number.isInteger(amount) ? `${amount}.0` : String(amount),
    currencyCode: localeOf(shop).currencyCode,
  };
}

function makeProduct(shop: Shop, index: number) {
  const seed = seedOf(`${shop.domain} product ${index}`);
  const good = pick(GOODS, shop.id + index);
  // Each round through the goods shifts the lines by one, so no title repeats.
  const line = seedOf(shop.handle) + index + Math.floor(index / GOODS.length);
  const title = inTokyo(shop) ? `${pick(JAPANESE_LINES, line)} ${good.japanese}` : `${pick(LINES, line)} ${good.name}`;
  const price = (size: number) => (good.price + (seed % 9) + size * 4.5) * (inTokyo(shop) ? 140 : 1);
  const sizes = pick([["Default Title"], ["Small", "Large"], ["Small", "Medium", "Large"]], seed);
  const variants = sizes.map((size, position) => ({
    ...identity(shop, "ProductVariant", 200 + index * 3 + position),
    title: size,
    displayName: `${title} - ${size}`,
    sku: `${good.kind.toUpperCase()}-${index + 1}-${position + 1}`,
    price: price(position).toFixed(inTokyo(shop) ? 0 : 2),
    inventoryQuantity: index % 11 === 4 ? 0 : (seed >>> (position * 4)) % 60,
  }));
  const url = `https://cdn.shopify.com/s/files/1/${shop.id}/files/${good.kind}-${seed % 360}.svg`;
  const image = index % 7 === 5 ? null : { url, altText: title, width: 240, height: 240 };
  const media = image && { __typename: "MediaImage", alt: title, image, preview: { image } };

  return {
    ...identity(shop, "Product", index + 1),
    title,
    handle: `${good.kind}-${index + 1}`,
    description: `${title}, made in small batches.`,
    vendor: pick(VENDORS, seed >>> 8),
    productType: good.type,
    tags: [good.type.toLowerCase(), pick(["new", "gift", "bestseller"], seed >>> 12)],
    status: { 3: "DRAFT", 8: "ARCHIVED", 11: "DRAFT", 16: "UNLISTED" }[index % 20] ?? "ACTIVE",
    createdAt: hoursEarlier(4000 - index * 40),
    updatedAt: hoursEarlier(index * 13),
    variants,
    variantsCount: { count: variants.length, precision: "EXACT" },
    totalInventory: variants.reduce((sum, variant) => sum + variant.inventoryQuantity, 0),
    priceRangeV2: { minVariantPrice: money(shop, price(0)), maxVariantPrice: money(shop, price(sizes.length - 1)) },
    featuredMedia: media,
    media: media ? [media] : [],
  };
}

function makeOrder(shop: Shop, index: number, products: Product[]) {
  const seed = seedOf(`${shop.domain} order ${index}`);
  const [financial, fulfillment] = pick(ORDER_STATES, shop.id + index);
  const lineItems = Array.from({ length: 1 + (seed % 3) }, (_, line) => {
    const product = pick(products, (seed >>> 4) + line * 7);
    const quantity = 1 + ((seed >>> (8 + line)) % 2);
    return { ...identity(shop, "LineItem", 500 + index * 3 + line), title: product.title, quantity, product };
  });
  const total = lineItems.reduce(
    (sum, { product, quantity }) => sum + Number(product.priceRangeV2.minVariantPrice.amount) * quantity,
    0,
  );
  const moneyBag = (amount: number) => ({ shopMoney: money(shop, amount), presentmentMoney: money(shop, amount) });
  const createdAt = hoursEarlier((39 - index) * 19 + (seed % 600) / 60);

  return {
    ...identity(shop, "Order", 101 + index),
    name: `#${1001 + index}`,
    number: 1001 + index,
    createdAt,
    processedAt: createdAt,
    updatedAt: createdAt,
    cancelledAt: null,
    displayFinancialStatus: index === 36 ? null : financial,
    displayFulfillmentStatus: fulfillment,
    currencyCode: localeOf(shop).currencyCode,
    totalPriceSet: moneyBag(total),
    currentTotalPriceSet: moneyBag(financial === "REFUNDED" ? 0 : total),
    lineItems,
  };
}
