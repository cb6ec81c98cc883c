import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";

/** The whole file is parsed before the first shop is touched, so it has to fit in memory. */
const MAX_MB = 20;

export async function readText(file: string): Promise<string> {
  const limit = MAX_MB * 1024 * 1024;
  const bytes = await buffer(createReadStream(file, { end: limit })).catch(({ code }) => {
    const reasons: Record<string, string> = { ENOENT: "there is no such file", EISDIR: "it is a folder" };
    throw new Error(`Cannot read ${file}: ${reasons[code] ?? code}.`);
  });
  if (bytes.length > limit) throw new Error(`${file} is over ${MAX_MB} MB. Split it, with the header in each part.`);
  return decode(bytes);
}

/** Every cell that matters is ASCII, so a legacy code page can be read as UTF-8. */
export function decode(bytes: Buffer): string {
  const start = bytes.toString("hex", 0, 4);
  if (/^(504b0304|d0cf11e0)/.test(start)) throw new Error("This is a workbook or an archive. Save the sheet as CSV.");
  // With no byte-order mark, UTF-16 shows by the zero in one half of each ASCII character.
  const encoding = /^(fffe|..00)/.test(start) ? "utf-16le" : /^(feff|00)/.test(start) ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}
