// `npm pack` always leaves these two files out, so they travel inside another.
import fs from "node:fs";

const files = [".gitignore", "package-lock.json"].filter((name) => fs.existsSync(name));
const packed = Object.fromEntries(files.map((name) => [name, fs.readFileSync(name, "utf8")]));
fs.writeFileSync(new URL("packed.json", import.meta.url), JSON.stringify(packed));
