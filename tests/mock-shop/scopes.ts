export function parseScopes(list: string): string[] {
  return list
    .split(",")
    .map((scope) => scope.trim())
    .filter(Boolean);
}

export function withImpliedReads(scopes: string[]): string[] {
  return [...new Set(scopes.flatMap((scope) => [scope, scope.replace(/^write_/, "read_")]))];
}

export function withoutImpliedReads(scopes: string[]): string[] {
  return scopes.filter((scope) => !(scope.startsWith("read_") && scopes.includes(scope.replace("read_", "write_"))));
}

export function covers(granted: string[], wanted: string[]): boolean {
  const effective = withImpliedReads(granted);
  return wanted.every((scope) => effective.includes(scope));
}
