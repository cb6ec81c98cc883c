const STATUS = {
  invalid_request: 400,
  unauthenticated: 401,
  plan_required: 402,
  shop_frozen: 402,
  forbidden: 403,
  missing_scope: 403,
  not_permitted: 403,
  protected_data: 403,
  reconnect_required: 409,
  shop_locked: 423,
  throttled: 429,
  not_configured: 500,
  outcome_unknown: 502,
  shopify_refused: 502,
  shopify_unavailable: 502,
  database_unavailable: 503,
} as const;

export type ErrorCode = keyof typeof STATUS;

/** A failure with a stable code. Its message is safe to show and to log. */
export class AppError extends Error {
  readonly code: ErrorCode;
  readonly status: number;
  /** In production this is all that an error page learns of a thrown error. */
  digest: string;
  /** With `throttled`: how long until Shopify would take the request. */
  readonly retryAfterMs?: number;
  /** With `invalid_request`: a message for each refused field, by name. */
  readonly fields?: Record<string, string>;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions & Pick<AppError, "retryAfterMs" | "fields">) {
    super(message, options);
    this.code = code;
    this.status = STATUS[code];
    this.digest = code;
    this.retryAfterMs = options?.retryAfterMs;
    this.fields = options?.fields;
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is AppError {
  return error instanceof AppError && codes.includes(error.code);
}

/** Shopify has closed the shop, or knows of none by that name. */
export class ShopClosed extends AppError {}

/** Whether the error says that the app has lost the shop, so that asking again soon is no use. */
export function isShopGone(error: unknown): boolean {
  return error instanceof ShopClosed || hasCode(error, "forbidden", "reconnect_required", "shop_frozen", "shop_locked");
}

/** An HTTP 403 that gives no reason. */
export class PlainRefusal extends AppError {}

/** For `createAdmin` with a staff member's token: Shopify may refuse that person with either 403 or ACCESS_DENIED. */
export function asStaffMember(cause: AppError): AppError {
  if (cause.code !== "missing_scope" && !(cause instanceof PlainRefusal)) return cause;
  return new AppError("not_permitted", "Your account in this shop does not have permission for that.", { cause });
}

/** Throws a mutation's `userErrors` as one error. A form's action then shows them, each at its `field`. */
export function assertAccepted(payload: { userErrors: { message: string; field?: string[] | null }[] } | null): void {
  if (!payload) throw new AppError("shopify_unavailable", "Shopify gave no result for the change.");
  if (payload.userErrors.length === 0) return;
  const named = payload.userErrors.flatMap(({ field, message }) => (field?.length ? [[field.at(-1), message]] : []));
  const fields = named.length > 0 ? Object.fromEntries(named) : undefined;
  throw new AppError("invalid_request", payload.userErrors.map(({ message }) => message).join(" "), { fields });
}
