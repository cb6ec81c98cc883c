import { revokeScopes, uninstall } from "../../installs.ts";
import { type Mutations, UserError } from "../resource.ts";
import { scopeList, theApp } from "../resources/shop.ts";

export const appMutations: Mutations = {
  appRevokeAccessScopes(args, { mock, shop }) {
    const scopes: string[] = args.scopes;
    if (scopes.some((scope) => mock.app.scopes.includes(scope))) {
      throw new UserError(
        "scopes",
        "Scopes that are declared as required cannot be revoked.",
        "CANNOT_REVOKE_REQUIRED_SCOPES",
      );
    }
    if (scopes.some((scope) => !mock.app.optionalScopes.includes(scope))) {
      throw new UserError(
        "scopes",
        "Scopes that are not declared cannot be revoked.",
        "CANNOT_REVOKE_UNDECLARED_SCOPES",
      );
    }
    const revoked = shop.scopes.filter((scope) => scopes.includes(scope));
    revokeScopes(mock, shop, scopes).catch(console.error);
    return { revoked: scopeList(revoked) };
  },

  appUninstall(_args, { mock, shop }) {
    uninstall(mock, shop).catch(console.error);
    return { app: theApp };
  },
};
