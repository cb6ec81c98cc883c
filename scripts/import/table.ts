import { CsvError, parse } from "csv-parse/sync";

const DELIMITERS = [",", ";", "\t", "|"];
const CREDENTIAL_COLUMNS = ["accesstoken", "password", "legacytoken"];
const HEADER_WITHIN_LINES = 50;

/** `cells` are keyed by column name in lower case letters only: "Access Token" and access_token are `accesstoken`. */
export type TableRow = { line: number; cells: Record<string, string | undefined>; overflows: boolean };

export function readTable(text: string): TableRow[] {
  const lines = text.split(/\r*\n|\r/);
  const { index, delimiter, columns } = findHeader(lines);
  const repeated = ["shop", ...CREDENTIAL_COLUMNS].find((name) => columns.indexOf(name) !== columns.lastIndexOf(name));
  if (repeated) throw new Error(`Line ${index + 1} has two ${repeated} columns. Remove one.`);

  const rows: TableRow[] = [];
  let line = index + 2;
  try {
    parse(lines.slice(index + 1).join("\n"), {
      ...dialect(delimiter),
      on_record(record: string[], info) {
        const values = record.map(tidy);
        // Files that were joined end to end repeat their header.
        if (values.some(Boolean) && !isHeader(values.map(columnName))) {
          const cells = Object.fromEntries(columns.map((name, column) => [name, values[column] || undefined]));
          rows.push({ line, cells, overflows: values.slice(columns.length).some(Boolean) });
        }
        line = index + 2 + info.lines;
        return null;
      },
    });
  } catch (error) {
    // Some of the parser's own messages quote the cell, which may be a credential.
    if (error instanceof CsvError) throw new Error(`Line ${line} is not valid CSV (${error.code}). Check its quotes.`);
    throw error;
  }
  if (rows.length === 0) throw new Error("The file has no rows below its header.");
  return rows;
}

/** Tries each line by itself, since a title above the header need not be valid CSV. */
function findHeader(lines: string[]) {
  for (const [index, line] of lines.slice(0, HEADER_WITHIN_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const [record = []] = parse(line, { ...dialect(delimiter), skip_records_with_error: true });
      const columns = record.map(columnName);
      if (isHeader(columns)) return { index, delimiter, columns };
    }
  }
  throw new Error(
    `No header in the first ${HEADER_WITHIN_LINES} lines. It needs a shop column and one of access_token, password or legacy_token.`,
  );
}

function dialect(delimiter: string) {
  return { delimiter, relax_column_count: true, relax_quotes: true, trim: delimiter !== "\t" };
}

function isHeader(columns: string[]): boolean {
  return columns.includes("shop") && CREDENTIAL_COLUMNS.some((name) => columns.includes(name));
}

function columnName(cell: string): string {
  return cell.toLowerCase().replace(/[^a-z]/g, "");
}

/** Drops invisible characters, the apostrophe that marks text in a spreadsheet, and database spellings of "empty". */
function tidy(cell: string): string {
  const value = cell.replace(/\p{Cf}/gu, "").trim();
  return /^(null|\\N)$/i.test(value) ? "" : value.replace(/^'/, "");
}
