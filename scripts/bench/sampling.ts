export const CONNECTIONS = 10;

/** Calls `send` with 0 to count - 1, CONNECTIONS at a time. */
export async function load(count: number, send: (index: number) => Promise<unknown>): Promise<void> {
  let next = 0;
  const connection = async () => {
    while (next < count) await send(next++);
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
}

/** Samples two things in turn, swapping which goes first, so that a busy moment on the machine hits both. */
export async function alternate<T>(rounds: number, a: () => Promise<T>, b: () => Promise<T>): Promise<[T[], T[]]> {
  const [fromA, fromB]: [T[], T[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    if (round % 2 === 0) fromA.push(await a());
    fromB.push(await b());
    if (round % 2 === 1) fromA.push(await a());
  }
  return [fromA, fromB];
}

/** The middle value. Every measure takes an odd number of samples. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** The results of `count` runs, one after another. */
export async function times<T>(count: number, run: () => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  while (results.length < count) results.push(await run());
  return results;
}
