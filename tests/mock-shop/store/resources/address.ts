import { z } from "zod";
import { columns, optionalText } from "../columns.ts";
import { gid, restColumns } from "../resource.ts";
import type { Row } from "../table.ts";

const shape = {
  firstName: optionalText,
  lastName: optionalText,
  company: optionalText,
  address1: optionalText,
  address2: optionalText,
  city: optionalText,
  provinceCode: optionalText,
  countryCode: z
    .string()
    .regex(/^[A-Z]{2}$/)
    .nullable()
    .default(null),
  zip: optionalText,
  phone: optionalText,
};
export const addressColumns = columns(shape);
const Address = z.strictObject(shape);
type Address = z.output<typeof Address>;

export const address = Address.nullable().default(null);

const countries = new Intl.DisplayNames("en", { type: "region" });
const joined = (parts: (string | null)[]) => parts.filter(Boolean).join(" ");
export const fullName = (of: Pick<Address, "firstName" | "lastName">) => joined([of.firstName, of.lastName]);

/** A `MailingAddress`. */
export function mailingAddress(owner: Row, address: Address | null) {
  if (!address) return null;
  const { company, address1, address2, city, provinceCode, zip, countryCode } = address;
  const country = countryCode && (countries.of(countryCode) ?? null);
  return {
    ...address,
    id: gid("MailingAddress", `${owner.legacyResourceId}?model_name=Address`),
    name: fullName(address),
    country,
    countryCodeV2: countryCode,
    // The mock has no names of provinces.
    province: provinceCode,
    formatted: [company, address1, address2, joined([city, provinceCode, zip]), country].filter(Boolean),
    formattedArea: [joined([city, provinceCode]), country].filter(Boolean).join(", "),
    latitude: null,
    longitude: null,
  };
}

export function addressPayload(owner: Row, address: Address | null) {
  const full = mailingAddress(owner, address);
  return full && restColumns(full, ...Address.keyof().options, "name", "country", "province");
}
