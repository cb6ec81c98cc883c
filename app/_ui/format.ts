// Making a formatter costs far more than using one. There is one per currency and time zone, so these stay small.
const moneyFormats = new Map<string, Intl.NumberFormat>();
const dateFormats = new Map<string, Intl.DateTimeFormat>();

/** The amount stays a decimal string all the way, so it is never rounded through a float. */
export function formatMoney({ amount, currencyCode }: { amount: string; currencyCode: string }): string {
  // Shopify has currencies, such as USDC, whose code Intl refuses.
  if (!/^[A-Z]{3}$/.test(currencyCode)) return `${currencyCode} ${amount}`;
  const format =
    moneyFormats.get(currencyCode) ??
    new Intl.NumberFormat("en", { style: "currency", currency: currencyCode, maximumFractionDigits: 20 });
  moneyFormats.set(currencyCode, format);
  return format.format(amount as Intl.StringNumericLiteral);
}

export function formatDate(date: Date | string, timeZone: string): string {
  const instant = new Date(date);
  if (Number.isNaN(instant.getTime())) return "Unknown";
  const format = dateFormats.get(timeZone) ?? dateFormat(timeZone);
  dateFormats.set(timeZone, format);
  return format.format(instant);
}

function dateFormat(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short", timeZone });
  } catch {
    // A zone that is newer than this Node.js. The long style names UTC, so that it does not pass for local time.
    return new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "long", timeZone: "UTC" });
  }
}

/** PARTIALLY_PAID becomes "Partially paid". Shopify leaves some statuses null. */
export function formatEnum(value: string | null | undefined): string {
  return value ? value.charAt(0).toUpperCase() + value.slice(1).toLowerCase().replaceAll("_", " ") : "Unknown";
}
