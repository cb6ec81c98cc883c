/** What a record offers to a search: the text that bare words match, and its `field:value` filters. */
export type Searchable = { text: string[]; filters: Record<string, string | string[]> };

type Term = { negated: boolean; field?: string; value: string; phrase: boolean };

const TERM = /(-)?(?:(\w+):)?(?:"((?:\\.|[^"\\])*)"\*?|((?:\\.|\S)+))/gs;
const TEXT_FILTERS = ["title", "vendor", "name"];

/** A subset of Shopify's search syntax: words, "phrases", field:value, -, NOT, AND and OR. */
export function search<T>(records: T[], query: string | null | undefined, describe: (record: T) => Searchable): T[] {
  const groups = parse(query ?? "");
  if (groups.length === 0) return records;
  return records.filter((record) => {
    const searchable = describe(record);
    return groups.every((group) => group.some((term) => matches(searchable, term) !== term.negated));
  });
}

/** Every group must match, by any one of its terms: at Shopify, OR binds more tightly than AND. */
function parse(query: string): Term[][] {
  const groups: Term[][] = [];
  let operators: string[] = [];
  for (const [token, minus, field, phrase, word = ""] of query.matchAll(TERM)) {
    if (["AND", "OR", "NOT"].includes(token)) {
      operators.push(token);
      continue;
    }
    const value = (phrase ?? word.replace(/(?<!\\)\*$/, "")).replace(/\\(.)/gs, "$1").toLowerCase();
    const term = { negated: Boolean(minus) || operators.includes("NOT"), field, value, phrase: phrase !== undefined };
    const previous = groups.at(-1);
    if (previous && operators.includes("OR")) previous.push(term);
    else groups.push([term]);
    operators = [];
  }
  return groups;
}

function matches({ text, filters }: Searchable, { field, value, phrase }: Term): boolean {
  // Shopify ignores a filter that it does not know.
  if (field && !Object.hasOwn(filters, field)) return true;
  const candidates = (field ? [filters[field] ?? []].flat() : text).map((candidate) => candidate.toLowerCase());
  if (field && !TEXT_FILTERS.includes(field)) return value.split(",").some((one) => candidates.includes(one));
  return candidates.some((candidate) => (phrase ? candidate.includes(value) : startsAWord(candidate, value)));
}

function startsAWord(text: string, prefix: string): boolean {
  return [...text.matchAll(/(?<![\p{L}\p{N}])/gu)].some(({ index }) => text.startsWith(prefix, index));
}
