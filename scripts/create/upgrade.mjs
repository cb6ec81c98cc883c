import fs from "node:fs";
import path from "node:path";
import { deleteSamples, hasSamples, sampleMigrations } from "../lib/samples.mjs";
import { commitSnapshot, inTemporaryFolder, lastSnapshot, repository, treeOf, writeTree } from "./git.mjs";
import { mergeJson } from "./merge-json.mjs";
import { namesIn } from "./names.mjs";
import { listFiles, writeProject } from "./project.mjs";
import { report } from "./report.mjs";

const PACKAGE_FILES = ["package.json", "package-lock.json"];
const MESSAGE = "Upgrade the starter";

/**
 * Merges this starter into the app in the working directory. The base of the merge is the last snapshot in the app's
 * history, or else what `from` names. The other side is a new snapshot, which the merge leaves for the next upgrade.
 */
export function upgrade(from) {
  const git = repository(process.cwd());
  refuseUnlessReady(git);
  const last = from ? { tree: treeOfVersion(git, from) } : lastSnapshot(git);
  if (!last) {
    throw new Error(
      "This repository's history does not say which version of the starter it has. That is so in a clone, and in an " +
        "app made before upgrades existed. The starter's docs/upgrading.md has the steps, which use --from.",
    );
  }

  const names = namesIn((file) => git.attempt(["show", `${last.tree}:${file}`]));
  const base = asThisAppHasIt(git, (folder) => writeTree(git, last.tree, folder));
  const next = asThisAppHasIt(git, (folder) => writeProject(folder, names));
  if (base === next && !from) return console.log("This app already has this version of the starter.");

  const before = git(["rev-parse", "--short", "HEAD"]);
  startMerge(git, base, commitSnapshot(git, next, "Record a newer version of the starter", last.commit));
  const keptDeleted = settleConflicts(git);
  const conflicts = git.paths(["diff", "--name-only", "--diff-filter=U"]);
  report(git, { before, conflicts, keptDeleted });
  if (conflicts.length > 0) process.exitCode = 1;
  else git.commit(["commit", "--no-verify", "--message", MESSAGE]);
}

function refuseUnlessReady(git) {
  git(["--version"]);
  if (git.attempt(["rev-parse", "--show-prefix"]) !== "" || !git.attempt(["show", "HEAD:package.json"])) {
    throw new Error("Run this in your app's folder, which must be the top of a git repository with the app committed.");
  }
  const unfinished = ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD", "rebase-merge", "rebase-apply"];
  if (unfinished.some((name) => fs.existsSync(git(["rev-parse", "--git-path", name])))) {
    throw new Error("Git is in the middle of a merge or a rebase. Finish or abort it first.");
  }
  const changes = git(["status", "--short", "--untracked-files=normal"]);
  if (changes) throw new Error(`Commit or stash these changes first, so that the upgrade can be undone:\n${changes}`);
}

function treeOfVersion(git, from) {
  if (!fs.existsSync(path.join(from, "shopify.app.toml"))) {
    const tree = git.attempt(["rev-parse", "--verify", "--end-of-options", `${from}^{tree}`]);
    if (tree && git.attempt(["cat-file", "-t", `${tree}:shopify.app.toml`])) return tree;
    throw new Error(`${from} is neither a commit nor a folder that holds a version of the starter.`);
  }
  if (fs.realpathSync(from) === fs.realpathSync(".")) {
    throw new Error("--from must name an untouched copy of the starter, not this app.");
  }
  return inTemporaryFolder((folder) => {
    for (const file of listFiles(from)) {
      fs.cpSync(path.join(from, file), path.join(folder, file), { verbatimSymlinks: true });
    }
    return treeOf(git, folder);
  });
}

/** An app without the samples merges starters without them, so that no new or changed sample comes back. */
function asThisAppHasIt(git, write) {
  return inTemporaryFolder((folder) => {
    write(folder);
    if (!hasSamples(".")) {
      deleteSamples(folder);
      for (const migration of sampleMigrations(folder)) fs.rmSync(migration, { recursive: true });
    }
    return treeOf(git, folder);
  });
}

/** Leaves the repository as `git merge --no-commit` would, except that the base is given and need not be an ancestor. */
function startMerge(git, base, snapshot) {
  try {
    // When one side moves a folder's files, those that the other side added there stay where they are.
    const merge = ["-c", "merge.directoryRenames=false", "merge-recursive", base, "--", "HEAD", snapshot];
    git(merge, { [`GITHEAD_${snapshot}`]: "starter" });
  } catch (error) {
    if (!git(["ls-files", "--unmerged"])) throw error;
  }
  git(["update-ref", "ORIG_HEAD", "HEAD"]);
  fs.writeFileSync(git(["rev-parse", "--git-path", "MERGE_HEAD"]), `${snapshot}\n`);
  fs.writeFileSync(git(["rev-parse", "--git-path", "MERGE_MODE"]), "no-ff");
  fs.writeFileSync(git(["rev-parse", "--git-path", "MERGE_MSG"]), `${MESSAGE}\n`);
}

/** Resolves the conflicts that need no judgement, and returns the files that stay deleted. */
function settleConflicts(git) {
  const entries = git.paths(["status", "--porcelain", "--no-renames"]);
  const withStatus = (code) => entries.filter((entry) => entry.startsWith(code)).map((entry) => entry.slice(3));

  for (const file of withStatus("UU").filter((file) => PACKAGE_FILES.includes(file))) {
    try {
      const sides = [1, 2, 3].map((stage) => JSON.parse(git(["show", `:${stage}:${file}`])));
      fs.writeFileSync(file, `${JSON.stringify(mergeJson(...sides), null, 2)}\n`);
      git(["add", file]);
    } catch {
      // It stays an ordinary conflict.
    }
  }
  for (const file of withStatus("DU")) git(["--literal-pathspecs", "rm", "--force", "--", file]);
  return withStatus("DU");
}
