import { isDeepStrictEqual as same } from "node:util";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isSorted = (keys) => same(keys, keys.toSorted(byName));
const byName = (a, b) => a.localeCompare(b, "en");

/** A three-way merge by key, where git's by line stumbles over neighbours. Throws if both sides changed one value. */
export function mergeJson(base, ours, theirs) {
  if (same(base, theirs) || same(ours, theirs)) return ours;
  if (same(base, ours)) return theirs;
  if (![base, ours, theirs].every(isObject)) throw new Error("Both sides changed the same value.");

  const keys = [...new Set([...Object.keys(ours), ...Object.keys(theirs)])];
  if (isSorted(Object.keys(ours))) keys.sort(byName);
  return Object.fromEntries(keys.map((key) => [key, mergeJson(base[key], ours[key], theirs[key])]));
}
