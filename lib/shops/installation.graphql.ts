// Generated from installation.graphql by `npm run generate`. Do not edit.
import type { Operation } from "../shopify/operation.ts";

/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
export type InstallationVariables = Exact<{ [key: string]: never; }>;


export type InstallationData = {
  shop: {
    id: string,
    name: string,
    myshopifyDomain: string,
    ianaTimezone: string,
    plan: {
      publicDisplayName: string
    }
  },
  currentAppInstallation: {
    accessScopes: Array<{
      handle: string
    }>
  }
};

export type RevokeScopesVariables = Exact<{
  scopes: Array<string> | string;
}>;


export type RevokeScopesData = {
  appRevokeAccessScopes: {
    userErrors: Array<{
      message: string
    }>
  } | null
};

export type UninstallVariables = Exact<{ [key: string]: never; }>;


export type UninstallData = {
  appUninstall: {
    userErrors: Array<{
      message: string
    }>
  } | null
};

export type PingVariables = Exact<{ [key: string]: never; }>;


export type PingData = {
  shop: {
    id: string
  }
};

export const InstallationQuery: Operation<InstallationData, InstallationVariables> = {
  kind: "query",
  source: `query Installation {
  shop {
    id
    name
    myshopifyDomain
    ianaTimezone
    plan {
      publicDisplayName
    }
  }
  currentAppInstallation {
    accessScopes {
      handle
    }
  }
}`,
};

export const RevokeScopesMutation: Operation<RevokeScopesData, RevokeScopesVariables> = {
  kind: "mutation",
  source: `mutation RevokeScopes($scopes: [String!]!) {
  appRevokeAccessScopes(scopes: $scopes) {
    userErrors {
      message
    }
  }
}`,
};

export const UninstallMutation: Operation<UninstallData, UninstallVariables> = {
  kind: "mutation",
  source: `mutation Uninstall {
  appUninstall {
    userErrors {
      message
    }
  }
}`,
};

export const PingQuery: Operation<PingData, PingVariables> = {
  kind: "query",
  source: `query Ping {
  shop {
    id
  }
}`,
};
