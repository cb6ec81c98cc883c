import { content, Refusal, type Reply } from "../http.ts";

/** For each kind of product in the catalogue: the path of its body, and of a darker detail. */
const DRAWINGS = new Map([
  [
    "mug",
    [
      "M28 34h38v30a10 10 0 0 1-10 10H38a10 10 0 0 1-10-10z",
      "M66 40h4a11 11 0 0 1 0 22h-4v-5h4a6 6 0 0 0 0-12h-4zM28 30h38v6H28z",
    ],
  ],
  ["shirt", ["M39 25 18 37l7 13 9-4v30h32V46l9 4 7-13-21-12z", "M39 25h22a11 9 0 0 1-22 0z"]],
  ["lamp", ["M38 22h24l10 30H28z", "M48 52h4v20h11v5H37v-5h11z"]],
  ["bag", ["M29 40h42l4 37H25z", "M38 47V34a12 12 0 0 1 24 0v13h-4V34a8 8 0 0 0-16 0v13z"]],
  ["candle", ["M34 46h32v26a5 5 0 0 1-5 5H39a5 5 0 0 1-5-5z", "M50 21c9 11 8 21 0 21s-9-10 0-21zM34 56h32v10H34z"]],
  ["book", ["M30 23h37a4 4 0 0 1 4 4v46a4 4 0 0 1-4 4H30z", "M30 23h7v54h-7zM45 35h18v9H45z"]],
  ["bottle", ["M44 29h12l7 13v32a5 5 0 0 1-5 5H42a5 5 0 0 1-5-5V42z", "M43 20h14v9H43zM37 52h26v6H37z"]],
  ["plant", ["M33 53h34l-5 25H38z", "M50 53C36 51 30 41 30 30c12 2 19 9 20 19 0-15 7-24 19-28 1 15-4 28-19 32z"]],
  ["bowl", ["M21 40h58a29 29 0 0 1-58 0z", "M21 36h58v5H21zM39 67h22v6H39z"]],
  ["hat", ["M28 61v-5a22 24 0 0 1 44 0v5z", "M25 60h50v14H25zM50 21a6 6 0 1 0 .1 0z"]],
]);

export function productImage(kind: string, hue: string): Reply {
  const drawing = DRAWINGS.get(kind);
  if (!drawing) throw new Refusal(404, "There is no such image.");
  const reply = content(
    "image/svg+xml",
    `<svg xmlns="http://www.w3.org/2000/svg" width="240" height="240" viewBox="0 0 100 100">
      <rect width="100" height="100" fill="hsl(${hue} 40% 92%)"/>
      <path d="${drawing[0]}" fill="hsl(${hue} 35% 58%)"/>
      <path d="${drawing[1]}" fill="hsl(${hue} 35% 36%)"/>
    </svg>`,
  );
  reply.headers["cache-control"] = "public, max-age=86400";
  return reply;
}
