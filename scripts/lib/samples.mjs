// Plain JavaScript with no dependencies, because an upgrade uses it too, on Node 20 with nothing installed.
import fs from "node:fs";
import path from "node:path";

export const SAMPLE_PATHS = [
  "app/api/extension",
  "app/api/proxy",
  "app/api/shops/[shop]/orders",
  "app/api/shops/[shop]/products",
  "app/api/shops/[shop]/sync",
  "app/shops/[shop]/_samples",
  "app/shops/[shop]/orders",
  "app/shops/[shop]/products",
  "lib/samples",
  "lib/webhooks/topics/products-update.ts",
  "prisma/samples.prisma",
  "tests/samples",
];

/** Your files that mention a sample do so on lines that end in this mark. */
const SAMPLE_LINE = /^.*(\/\/|#) sample\r?\n/gm;
const WIRING =
  /^(lib\/app\/[\w-]+\.ts|lib\/webhooks\/registry\.ts|app\/shops\/\[shop\]\/(page|layout)\.tsx|tests\/app\/\w+\.ts|shopify\.app.*\.toml)$/;

/** @param {string} project */
export const hasSamples = (project) => fs.existsSync(path.join(project, "lib/samples"));

/**
 * Deletes the samples' files and the lines that wire them in. Returns the files that lost a line.
 * @param {string} project
 */
export function deleteSamples(project) {
  for (const file of SAMPLE_PATHS) fs.rmSync(path.join(project, file), { recursive: true, force: true });
  const folders = [".", "app/shops/[shop]", "lib/app", "lib/webhooks", "tests/app"];
  const files = folders.flatMap((folder) => entries(project, folder).map((name) => path.posix.join(folder, name)));
  return files.filter((file) => {
    const text = WIRING.test(file) ? fs.readFileSync(path.join(project, file), "utf8") : "";
    const kept = text.replace(SAMPLE_LINE, "");
    if (kept !== text) fs.writeFileSync(path.join(project, file), kept);
    return kept !== text;
  });
}

/**
 * The folders of the migrations that make the samples' tables.
 * @param {string} project
 */
export function sampleMigrations(project) {
  const names = entries(project, "prisma/migrations").filter((name) => /^\d+_sample/.test(name));
  return names.map((name) => path.join(project, "prisma/migrations", name));
}

/** @type {(project: string, folder: string) => string[]} */
const entries = (project, folder) =>
  fs.existsSync(path.join(project, folder)) ? fs.readdirSync(path.join(project, folder)) : [];
