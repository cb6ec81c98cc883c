// Generated from products.graphql by `npm run generate`. Do not edit.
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

export type ProductStatus =
  | 'ACTIVE'
  | 'ARCHIVED'
  | 'DRAFT'
  | 'UNLISTED';

export type ProductSummary = {
  id: string,
  title: string,
  status: ProductStatus,
  vendor: string,
  totalInventory: number,
  priceRangeV2: {
    minVariantPrice: {
      amount: string,
      currencyCode: CurrencyCode
    }
  },
  featuredMedia:
    | {
      preview: {
        image: {
          url: string
        } | null
      } | null
    }
    | {
      preview: {
        image: {
          url: string
        } | null
      } | null
    }
    | {
      preview: {
        image: {
          url: string
        } | null
      } | null
    }
    | {
      preview: {
        image: {
          url: string
        } | null
      } | null
    }
   | null
};

export type ProductsVariables = Exact<{
  first?: number | null | undefined;
  after?: string | null | undefined;
  last?: number | null | undefined;
  before?: string | null | undefined;
  query?: string | null | undefined;
}>;


export type ProductsData = {
  products: {
    nodes: Array<{
      id: string,
      title: string,
      status: ProductStatus,
      vendor: string,
      totalInventory: number,
      priceRangeV2: {
        minVariantPrice: {
          amount: string,
          currencyCode: CurrencyCode
        }
      },
      featuredMedia:
        | {
          preview: {
            image: {
              url: string
            } | null
          } | null
        }
        | {
          preview: {
            image: {
              url: string
            } | null
          } | null
        }
        | {
          preview: {
            image: {
              url: string
            } | null
          } | null
        }
        | {
          preview: {
            image: {
              url: string
            } | null
          } | null
        }
       | null
    }>,
    pageInfo: {
      hasNextPage: boolean,
      hasPreviousPage: boolean,
      startCursor: string | null,
      endCursor: string | null
    }
  }
};

export type ProductVariables = Exact<{
  id: string;
}>;


export type ProductData = {
  product: {
    id: string,
    title: string,
    status: ProductStatus,
    vendor: string,
    totalInventory: number,
    note: {
      value: string
    } | null,
    priceRangeV2: {
      minVariantPrice: {
        amount: string,
        currencyCode: CurrencyCode
      }
    },
    featuredMedia:
      | {
        preview: {
          image: {
            url: string
          } | null
        } | null
      }
      | {
        preview: {
          image: {
            url: string
          } | null
        } | null
      }
      | {
        preview: {
          image: {
            url: string
          } | null
        } | null
      }
      | {
        preview: {
          image: {
            url: string
          } | null
        } | null
      }
     | null
  } | null,
  currentAppInstallation: {
    accessScopes: Array<{
      handle: string
    }>
  }
};

export type SetNoteVariables = Exact<{
  id: string;
  note: string;
}>;


export type SetNoteData = {
  metafieldsSet: {
    userErrors: Array<{
      message: string
    }>
  } | null
};

export type DeleteNoteVariables = Exact<{
  id: string;
}>;


export type DeleteNoteData = {
  metafieldsDelete: {
    userErrors: Array<{
      message: string
    }>
  } | null
};

export const ProductsQuery: Operation<ProductsData, ProductsVariables> = {
  kind: "query",
  source: `fragment ProductSummary on Product {
  id
  title
  status
  vendor
  totalInventory
  priceRangeV2 {
    minVariantPrice {
      amount
      currencyCode
    }
  }
  featuredMedia {
    preview {
      image {
        url(transform: {maxWidth: 160, maxHeight: 160})
      }
    }
  }
}

query Products($first: Int, $after: String, $last: Int, $before: String, $query: String) {
  products(
    first: $first
    after: $after
    last: $last
    before: $before
    query: $query
    sortKey: UPDATED_AT
    reverse: true
  ) {
    nodes {
      ...ProductSummary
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

export const ProductQuery: Operation<ProductData, ProductVariables> = {
  kind: "query",
  source: `fragment ProductSummary on Product {
  id
  title
  status
  vendor
  totalInventory
  priceRangeV2 {
    minVariantPrice {
      amount
      currencyCode
    }
  }
  featuredMedia {
    preview {
      image {
        url(transform: {maxWidth: 160, maxHeight: 160})
      }
    }
  }
}

query Product($id: ID!) {
  product(id: $id) {
    ...ProductSummary
    note: metafield(namespace: "$app", key: "note") {
      value
    }
  }
  currentAppInstallation {
    accessScopes {
      handle
    }
  }
}`,
};

export const SetNoteMutation: Operation<SetNoteData, SetNoteVariables> = {
  kind: "mutation",
  source: `mutation SetNote($id: ID!, $note: String!) {
  metafieldsSet(
    metafields: [{ownerId: $id, namespace: "$app", key: "note", type: "single_line_text_field", value: $note}]
  ) {
    userErrors {
      message
    }
  }
}`,
};

export const DeleteNoteMutation: Operation<DeleteNoteData, DeleteNoteVariables> = {
  kind: "mutation",
  source: `mutation DeleteNote($id: ID!) {
  metafieldsDelete(metafields: [{ownerId: $id, namespace: "$app", key: "note"}]) {
    userErrors {
      message
    }
  }
}`,
};
