import {
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  getNullableType,
  isAbstractType,
  isEnumType,
  isListType,
  isObjectType,
} from "graphql";
import { pick, seedOf } from "../seed.ts";
import type { Shop } from "../state.ts";
import { startsEmpty } from "../store/catalogue.ts";
import { localeOf } from "../store/locale.ts";
import type { Loose } from "../store/resource.ts";
import { nodeTypeOf } from "./connection.ts";

/** For the `inventValues` setting: a value of the field's type, the same whenever it is asked for. */
export function placeholder(shop: Shop, info: GraphQLResolveInfo, source: Loose, { id }: Loose): unknown {
  function several(type: GraphQLOutputType, key: string) {
    return startsEmpty(shop) ? [] : [1, 2, 3].map((index) => one(type, `${key}.${index}`));
  }

  function one(wrapped: GraphQLOutputType, key: string): unknown {
    const type = getNullableType(wrapped);
    const seed = seedOf(`${shop.domain} ${key}`);
    if (isListType(type)) return several(type.ofType, key);
    if (isAbstractType(type)) return one(pick(info.schema.getPossibleTypes(type), 0), key);
    if (isObjectType(type)) {
      const node = nodeTypeOf(type) as GraphQLOutputType | undefined;
      return node ? several(node, key) : { __typename: type.name, __key: key };
    }
    if (type.name === "CurrencyCode") return localeOf(shop).currencyCode;
    if (isEnumType(type)) return pick(type.getValues(), seed).value;
    return scalar(type.name, info, seed);
  }

  const value = one(
    info.returnType,
    `${source.__key ?? source.id ?? info.parentType.name}.${info.fieldName}${id ?? ""}`,
  );
  // What is asked for by id has that id.
  return id && typeof value === "object" ? Object.assign(value ?? {}, { id }) : value;
}

function scalar(typeName: string, { parentType, fieldName }: GraphQLResolveInfo, seed: number): unknown {
  const date = new Date(Date.UTC(2026, 0, 1) + (seed % 28_000_000) * 1000).toISOString();
  const byType: Record<string, unknown> = {
    ID: `gid://shopify/${parentType.name}/${seed}`,
    Boolean: seed % 2 === 0,
    Int: seed % 100,
    Float: (seed % 1000) / 10,
    BigInt: String(seed),
    UnsignedInt64: String(seed),
    Decimal: `${seed % 200}.0`,
    Money: `${seed % 200}.00`,
    Date: date.slice(0, 10),
    DateTime: date.replace(".000", ""),
    URL: `https://example.com/${seed}`,
    HTML: `<p>Sample ${fieldName}</p>`,
    Color: "#2f6f5e",
    UtcOffset: "+00:00",
    JSON: {},
  };
  if (typeName in byType) return byType[typeName];
  return /email/i.test(fieldName) ? `person${seed % 1000}@example.com` : `Sample ${fieldName} ${seed % 1000}`;
}
