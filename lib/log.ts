type Fields = Record<string, string | number | boolean | undefined>;

/** One JSON line per event. Fields are plain values, so that a row or a reply cannot be logged whole by accident. */
export function log(event: string, fields: Fields = {}): void {
  console.log(JSON.stringify({ time: new Date(), level: "info", event, ...fields }));
}

export function logFailure(event: string, error: unknown, fields: Fields = {}): void {
  const { code, message } = (error ?? {}) as { code?: unknown; message?: unknown };
  console.error(JSON.stringify({ time: new Date(), level: "error", event, ...fields, code, message }));
}
