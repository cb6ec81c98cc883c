export type ScopeState = "granted" | "implied" | "missing" | "optional" | "not_requested";
type Requested = { scopes: string[]; optionalScopes: string[] };

export function parseScopes(list: string): string[] {
  return [...new Set(list.split(/[\s,]+/).filter(Boolean))];
}

/** The scopes that give this access: itself and, for a read scope, the write scope that implies it. */
export function scopesGiving(scope: string): string[] {
  return [scope, scope.replace(/^(unauthenticated_|customer_)?read_/, "$1write_")];
}

export function hasScope(granted: string[], scope: string): boolean {
  return scopesGiving(scope).some((handle) => granted.includes(handle));
}

/** `missing` are required and `optional` may be asked for; neither is granted. */
export function summarizeScopes(granted: string[], { scopes, optionalScopes }: Requested) {
  const absent = (scope: string) => !hasScope(granted, scope);
  return { granted, missing: scopes.filter(absent), optional: optionalScopes.filter(absent) };
}

export function scopeState(scope: string, granted: string[], { scopes, optionalScopes }: Requested): ScopeState {
  if (granted.includes(scope)) return "granted";
  if (hasScope(granted, scope)) return "implied";
  if (scopes.includes(scope)) return "missing";
  return optionalScopes.includes(scope) ? "optional" : "not_requested";
}
