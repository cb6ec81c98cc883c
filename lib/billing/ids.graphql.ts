// Generated from ids.graphql by `npm run generate`. Do not edit.
import type { Operation } from "../shopify/operation.ts";

/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
export type BillingIdsVariables = Exact<{ [key: string]: never; }>;


export type BillingIdsData = {
  shop: {
    id: string
  },
  currentAppInstallation: {
    app: {
      id: string,
      handle: string | null
    }
  }
};

export const BillingIdsQuery: Operation<BillingIdsData, BillingIdsVariables> = {
  kind: "query",
  source: `query BillingIds {
  shop {
    id
  }
  currentAppInstallation {
    app {
      id
      handle
    }
  }
}`,
};
