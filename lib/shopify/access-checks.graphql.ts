// Generated from access-checks.graphql by `npm run generate`. Do not edit.
import type { Operation } from "./operation.ts";

/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
export type CheckContentVariables = Exact<{ [key: string]: never; }>;


export type CheckContentData = {
  found: {
    nodes: Array<{
      id: string
    }>
  }
};

export type CheckThemesVariables = Exact<{ [key: string]: never; }>;


export type CheckThemesData = {
  found: {
    nodes: Array<{
      id: string
    }>
  } | null
};

export type CheckProductsVariables = Exact<{ [key: string]: never; }>;


export type CheckProductsData = {
  found: {
    nodes: Array<{
      id: string
    }>
  }
};

export type CheckCustomersVariables = Exact<{ [key: string]: never; }>;


export type CheckCustomersData = {
  found: {
    nodes: Array<{
      id: string
    }>
  }
};

export type CheckOrdersVariables = Exact<{ [key: string]: never; }>;


export type CheckOrdersData = {
  found: {
    nodes: Array<{
      id: string
    }>
  }
};

export type CheckScriptTagsVariables = Exact<{ [key: string]: never; }>;


export type CheckScriptTagsData = {
  found: {
    nodes: Array<{
      id: string
    }>
  }
};

export type CheckShippingVariables = Exact<{ [key: string]: never; }>;


export type CheckShippingData = {
  found: {
    nodes: Array<{
      id: string
    }>
  }
};

export const CheckContentQuery: Operation<CheckContentData, CheckContentVariables> = {
  kind: "query",
  source: `query CheckContent {
  found: pages(first: 1) {
    nodes {
      id
    }
  }
}`,
};

export const CheckThemesQuery: Operation<CheckThemesData, CheckThemesVariables> = {
  kind: "query",
  source: `query CheckThemes {
  found: themes(first: 1) {
    nodes {
      id
    }
  }
}`,
};

export const CheckProductsQuery: Operation<CheckProductsData, CheckProductsVariables> = {
  kind: "query",
  source: `query CheckProducts {
  found: products(first: 1) {
    nodes {
      id
    }
  }
}`,
};

export const CheckCustomersQuery: Operation<CheckCustomersData, CheckCustomersVariables> = {
  kind: "query",
  source: `query CheckCustomers {
  found: customers(first: 1) {
    nodes {
      id
    }
  }
}`,
};

export const CheckOrdersQuery: Operation<CheckOrdersData, CheckOrdersVariables> = {
  kind: "query",
  source: `query CheckOrders {
  found: orders(first: 1) {
    nodes {
      id
    }
  }
}`,
};

export const CheckScriptTagsQuery: Operation<CheckScriptTagsData, CheckScriptTagsVariables> = {
  kind: "query",
  source: `query CheckScriptTags {
  found: scriptTags(first: 1) {
    nodes {
      id
    }
  }
}`,
};

export const CheckShippingQuery: Operation<CheckShippingData, CheckShippingVariables> = {
  kind: "query",
  source: `query CheckShipping {
  found: deliveryProfiles(first: 1) {
    nodes {
      id
    }
  }
}`,
};
