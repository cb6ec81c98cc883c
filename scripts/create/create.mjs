import fs from "node:fs";
import path from "node:path";
import { commitSnapshot, repository, treeOf } from "./git.mjs";
import { namesFor } from "./names.mjs";
import { writeProject } from "./project.mjs";

/** Makes a new project in `folder`, as a repository whose one commit is what later upgrades compare with. */
export function create(folder) {
  const target = path.resolve(folder);
  const names = namesFor(path.basename(target));
  if (fs.existsSync(target)) {
    if (!fs.statSync(target).isDirectory()) throw new Error(`${folder} is a file. Choose a new or empty folder.`);
    if (fs.readdirSync(target).length > 0) throw new Error(`${folder} is not empty. Choose a new or empty folder.`);
  }
  writeProject(target, names);

  try {
    const git = repository(target);
    git(["-c", `init.defaultBranch=${git.attempt(["config", "init.defaultBranch"]) ?? "main"}`, "init"]);
    git(["reset", commitSnapshot(git, treeOf(git, target), `Create ${names.name}`)]);
  } catch (error) {
    console.error(`The files are there, but not as a git repository, which upgrades need. ${error.message}`);
  }
  console.log(
    `Created ${names.name}. Next:\n\n  cd ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}\n  npm run dev\n`,
  );
}
