import { revokeScopes, uninstall } from "../installs.ts";
import type { Mock, Shop } from "../state.ts";
import { deleteMetafields, type SetInput, setMetafields } from "./metafields.ts";
import { appRecord, scopeList } from "./queries.ts";

/**
 * The mutations that the mock implements. They do not wait for the webhooks that they cause, as Shopify does not:
 * the app may be holding a lock that its webhook handler needs.
 */
export function mutationRoot(mock: Mock, shop: Shop) {
  return {
    metafieldsSet: ({ metafields }: { metafields: SetInput[] }) => setMetafields(shop, metafields),

    metafieldsDelete: ({ metafields }: { metafields: SetInput[] }) => deleteMetafields(shop, metafields),

    appRevokeAccessScopes({ scopes }: { scopes: string[] }) {
      const refusal = (code: string, message: string) => ({
        revoked: null,
        userErrors: [{ field: ["scopes"], code, message }],
      });
      if (scopes.some((scope) => mock.app.scopes.includes(scope))) {
        return refusal("CANNOT_REVOKE_REQUIRED_SCOPES", "Scopes that are declared as required cannot be revoked.");
      }
      if (scopes.some((scope) => !mock.app.optionalScopes.includes(scope))) {
        return refusal("CANNOT_REVOKE_UNDECLARED_SCOPES", "Scopes that are not declared cannot be revoked.");
      }
      const revoked = shop.scopes.filter((scope) => scopes.includes(scope));
      revokeScopes(mock, shop, scopes).catch(console.error);
      return { revoked: scopeList(revoked), userErrors: [] };
    },

    appUninstall() {
      uninstall(mock, shop).catch(console.error);
      return { app: appRecord(mock), userErrors: [] };
    },
  };
}
