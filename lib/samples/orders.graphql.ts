// Generated from orders.graphql by `npm run generate`. Do not edit.
import type { Operation } from "../shopify/operation.ts";

/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
export type CurrencyCode =
  | 'AED'
  | 'AFN'
  | 'ALL'
  | 'AMD'
  | 'ANG'
  | 'AOA'
  | 'ARS'
  | 'AUD'
  | 'AWG'
  | 'AZN'
  | 'BAM'
  | 'BBD'
  | 'BDT'
  | 'BGN'
  | 'BHD'
  | 'BIF'
  | 'BMD'
  | 'BND'
  | 'BOB'
  | 'BRL'
  | 'BSD'
  | 'BTN'
  | 'BWP'
  | 'BYN'
  | 'BYR'
  | 'BZD'
  | 'CAD'
  | 'CDF'
  | 'CHF'
  | 'CLP'
  | 'CNY'
  | 'COP'
  | 'CRC'
  | 'CVE'
  | 'CZK'
  | 'DJF'
  | 'DKK'
  | 'DOP'
  | 'DZD'
  | 'EGP'
  | 'ERN'
  | 'ETB'
  | 'EUR'
  | 'FJD'
  | 'FKP'
  | 'GBP'
  | 'GEL'
  | 'GHS'
  | 'GIP'
  | 'GMD'
  | 'GNF'
  | 'GTQ'
  | 'GYD'
  | 'HKD'
  | 'HNL'
  | 'HRK'
  | 'HTG'
  | 'HUF'
  | 'IDR'
  | 'ILS'
  | 'INR'
  | 'IQD'
  | 'IRR'
  | 'ISK'
  | 'JEP'
  | 'JMD'
  | 'JOD'
  | 'JPY'
  | 'KES'
  | 'KGS'
  | 'KHR'
  | 'KID'
  | 'KMF'
  | 'KRW'
  | 'KWD'
  | 'KYD'
  | 'KZT'
  | 'LAK'
  | 'LBP'
  | 'LKR'
  | 'LRD'
  | 'LSL'
  | 'LTL'
  | 'LVL'
  | 'LYD'
  | 'MAD'
  | 'MDL'
  | 'MGA'
  | 'MKD'
  | 'MMK'
  | 'MNT'
  | 'MOP'
  | 'MRU'
  | 'MUR'
  | 'MVR'
  | 'MWK'
  | 'MXN'
  | 'MYR'
  | 'MZN'
  | 'NAD'
  | 'NGN'
  | 'NIO'
  | 'NOK'
  | 'NPR'
  | 'NZD'
  | 'OMR'
  | 'PAB'
  | 'PEN'
  | 'PGK'
  | 'PHP'
  | 'PKR'
  | 'PLN'
  | 'PYG'
  | 'QAR'
  | 'RON'
  | 'RSD'
  | 'RUB'
  | 'RWF'
  | 'SAR'
  | 'SBD'
  | 'SCR'
  | 'SDG'
  | 'SEK'
  | 'SGD'
  | 'SHP'
  | 'SLL'
  | 'SOS'
  | 'SRD'
  | 'SSP'
  | 'STD'
  | 'STN'
  | 'SYP'
  | 'SZL'
  | 'THB'
  | 'TJS'
  | 'TMT'
  | 'TND'
  | 'TOP'
  | 'TRY'
  | 'TTD'
  | 'TWD'
  | 'TZS'
  | 'UAH'
  | 'UGX'
  | 'USD'
  | 'USDC'
  | 'UYU'
  | 'UZS'
  | 'VED'
  | 'VEF'
  | 'VES'
  | 'VND'
  | 'VUV'
  | 'WST'
  | 'XAF'
  | 'XCD'
  | 'XOF'
  | 'XPF'
  | 'XXX'
  | 'YER'
  | 'ZAR'
  | 'ZMW';

export type OrderDisplayFinancialStatus =
  | 'AUTHORIZED'
  | 'EXPIRED'
  | 'PAID'
  | 'PARTIALLY_PAID'
  | 'PARTIALLY_REFUNDED'
  | 'PENDING'
  | 'REFUNDED'
  | 'VOIDED';

export type OrderDisplayFulfillmentStatus =
  | 'FULFILLED'
  | 'FULFILLMENT_NOT_REQUIRED'
  | 'IN_PROGRESS'
  | 'ON_HOLD'
  | 'OPEN'
  | 'PARTIALLY_FULFILLED'
  | 'PENDING_FULFILLMENT'
  | 'REQUEST_DECLINED'
  | 'RESTOCKED'
  | 'SCHEDULED'
  | 'UNFULFILLED';

export type OrderSummary = {
  id: string,
  name: string,
  createdAt: string,
  displayFinancialStatus: OrderDisplayFinancialStatus | null,
  displayFulfillmentStatus: OrderDisplayFulfillmentStatus,
  currentTotalPriceSet: {
    shopMoney: {
      amount: string,
      currencyCode: CurrencyCode
    }
  }
};

export type OrdersVariables = Exact<{
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
  query?: string | null | undefined;
}>;


export type OrdersData = {
  orders: {
    nodes: Array<{
      id: string,
      name: string,
      createdAt: string,
      displayFinancialStatus: OrderDisplayFinancialStatus | null,
      displayFulfillmentStatus: OrderDisplayFulfillmentStatus,
      currentTotalPriceSet: {
        shopMoney: {
          amount: string,
          currencyCode: CurrencyCode
        }
      }
    }>,
    pageInfo: {
      hasNextPage: boolean,
      hasPreviousPage: boolean,
      startCursor: string | null,
      endCursor: string | null
    }
  }
};

export type OrderVariables = Exact<{
  id: string;
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
}>;


export type OrderData = {
  order: {
    id: string,
    name: string,
    createdAt: string,
    displayFinancialStatus: OrderDisplayFinancialStatus | null,
    displayFulfillmentStatus: OrderDisplayFulfillmentStatus,
    lineItems: {
      nodes: Array<{
        id: string,
        title: string,
        variantTitle: string | null,
        sku: string | null,
        quantity: number,
        originalTotalSet: {
          shopMoney: {
            amount: string,
            currencyCode: CurrencyCode
          }
        }
      }>,
      pageInfo: {
        hasNextPage: boolean,
        hasPreviousPage: boolean,
        startCursor: string | null,
        endCursor: string | null
      }
    },
    currentTotalPriceSet: {
      shopMoney: {
        amount: string,
        currencyCode: CurrencyCode
      }
    }
  } | null
};

export const OrdersQuery: Operation<OrdersData, OrdersVariables> = {
  kind: "query",
  source: `fragment OrderSummary on Order {
  id
  name
  createdAt
  displayFinancialStatus
  displayFulfillmentStatus
  currentTotalPriceSet {
    shopMoney {
      amount
      currencyCode
    }
  }
}

query Orders($first: Int, $after: String, $last: Int, $before: String, $query: String) {
  orders(
    first: $first
    after: $after
    last: $last
    before: $before
    query: $query
    sortKey: CREATED_AT
    reverse: true
  ) {
    nodes {
      ...OrderSummary
    }
    pageInfo {
      hasNextPage
      hasPreviousPage
      startCursor
      endCursor
    }
  }
}`,
};

export const OrderQuery: Operation<OrderData, OrderVariables> = {
  kind: "query",
  source: `fragment OrderSummary on Order {
  id
  name
  createdAt
  displayFinancialStatus
  displayFulfillmentStatus
  currentTotalPriceSet {
    shopMoney {
      amount
      currencyCode
    }
  }
}

query Order($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {
  order(id: $id) {
    ...OrderSummary
    lineItems(first: $first, after: $after, last: $last, before: $before) {
      nodes {
        id
        title
        variantTitle
        sku
        quantity
        originalTotalSet {
          shopMoney {
            amount
            currencyCode
          }
        }
      }
      pageInfo {
        hasNextPage
        hasPreviousPage
        startCursor
        endCursor
      }
    }
  }
}`,
};
