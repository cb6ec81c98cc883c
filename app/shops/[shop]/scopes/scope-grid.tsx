import { ActionForm } from "@/app/_ui/action-form.tsx";
import { GrantButton } from "@/app/_ui/grant-button.tsx";
import { OwnerOnly } from "@/app/_ui/owner-only.tsx";
import { Badge, type Tone } from "@/app/_ui/parts.tsx";
import { config } from "@/lib/config.ts";
import { isFamilyScope, SCOPE_FAMILIES, type ScopeFamily } from "@/lib/shopify/scope-families.ts";
import { type ScopeState, scopeState } from "@/lib/shopify/scopes.ts";
import type { Shop } from "@/lib/shops/shop.ts";
import { revokeScopeAction } from "../actions.ts";

const STATES: Record<ScopeState, [label: string, tone?: Tone]> = {
  granted: ["Granted", "good"],
  implied: ["Implied by write", "good"],
  missing: ["Missing", "bad"],
  optional: ["Optional", "info"],
  not_requested: ["Not requested"],
};

export function ScopeGrid({ shop }: { shop: Shop }) {
  const { scopes, optionalScopes } = config();
  const others = [...new Set([...scopes, ...optionalScopes, ...shop.scopes])].filter((scope) => !isFamilyScope(scope));
  return (
    <table className="data stacked">
      <thead>
        <tr>
          <th scope="col">Family</th>
          <th scope="col">Read</th>
          <th scope="col">Write</th>
        </tr>
      </thead>
      <tbody>
        {SCOPE_FAMILIES.map(({ id, name, opens, caveat }: ScopeFamily) => (
          <tr key={id}>
            <th scope="row">
              {name}
              <p className="font-normal text-muted">{opens}</p>
              {caveat && <p className="font-normal text-warn">{caveat}</p>}
            </th>
            <Cell shop={shop} scope={`read_${id}`} />
            <Cell shop={shop} scope={`write_${id}`} />
          </tr>
        ))}
        {others.map((scope) => (
          <tr key={scope}>
            <th scope="row">
              <code>{scope}</code>
            </th>
            {scope.includes("write_") && <td />}
            <Cell shop={shop} scope={scope} />
            {!scope.includes("write_") && <td />}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Cell({ shop, scope }: { shop: Shop; scope: string }) {
  const state = scopeState(scope, shop.scopes, config());
  const [label, tone] = STATES[state];
  return (
    <td data-scope={scope} className="sm:w-48">
      <div className="flex flex-wrap items-center gap-2">
        <Badge tone={tone}>{label}</Badge>
        {(state === "missing" || state === "optional") && (
          <GrantButton
            shop={shop.domain}
            scopes={[scope]}
            returnTo={`/shops/${shop.domain}/scopes`}
            label={`Grant ${scope}`}
          >
            Grant
          </GrantButton>
        )}
        {state === "granted" && config().optionalScopes.includes(scope) && (
          <OwnerOnly shop={shop.domain}>
            <ActionForm action={revokeScopeAction}>
              <input type="hidden" name="shop" value={shop.domain} />
              <input type="hidden" name="scope" value={scope} />
              <button type="submit" className="button" aria-label={`Revoke ${scope}`}>
                Revoke
              </button>
            </ActionForm>
          </OwnerOnly>
        )}
      </div>
    </td>
  );
}
