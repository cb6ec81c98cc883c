// Making a formatter costs far more than using one. There is one per currency and time zone, so these stay small.
const moneyFormats = new Map<string, Intl.NumberFormat>();
const dateFormats = new Map<string, Intl.DateTimeFormat>();

/** The amount stays a decimal string all the way, so it is never rounded through a float. */
export function formatMoney({ amount, currencyCode }: { amount: string; currencyCode: string }): string {
  const format =
    moneyFormats.get(currencyCode) ??
    new Intl.NumberFormat("en", { style: "currency", currency: currencyCode, maximumFractionDigits: 20 });
  moneyFormats.set(currencyCode, format);
  return format.format(amount as Intl.StringNumericLiteral);
}

export function formatDate(date: Date | string, timeZone: string): string {
  const format =
    dateFormats.get(timeZone) ?? new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short", timeZone });
  dateFormats.set(timeZone, format);
  return format.format(new Date(date));
}

/** PARTIALLY_PAID becomes "Partially paid". */
export function formatEnum(value: string): string {
  return value.charAt(0).toUpperCase() + value.slice(1).toLowerCase().replaceAll("_", " ");
}
