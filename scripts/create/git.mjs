import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const TRAILER = "Starter-Tree";

/** Runs git in `cwd` and returns what it printed. On a failure it throws, and `attempt` returns undefined. */
export function repository(cwd) {
  // Under a git hook these would name another repository.
  const { GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE, ...inherited } = process.env;
  const run = (args, env) =>
    spawnSync("git", args, { cwd, env: { ...inherited, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 });
  const git = (args, env) => {
    const { status, stdout, stderr, error } = run(args, env);
    if (status !== 0) throw new Error(`\`git ${args.join(" ")}\` failed: ${error?.message ?? stderr + stdout}`.trim());
    return stdout.trimEnd();
  };
  git.attempt = (args) => {
    const { status, stdout } = run(args);
    return status === 0 ? stdout.trimEnd() : undefined;
  };
  /** For a command that lists paths. */
  git.paths = ([command, ...args]) =>
    git([command, "-z", ...args])
      .split("\0")
      .filter(Boolean);
  /** Git refuses to commit for someone who has not told it their name. */
  git.commit = (args) => {
    const known = git.attempt(["var", "GIT_AUTHOR_IDENT"]) && git.attempt(["var", "GIT_COMMITTER_IDENT"]);
    return git([...(known ? [] : ["-c", "user.name=next-shopify-starter", "-c", "user.email="]), ...args]);
  };
  return git;
}

export function inTemporaryFolder(use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "starter-"));
  try {
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Stores a folder's files in the repository, without touching its index, and returns their tree. */
export function treeOf(git, folder) {
  return inTemporaryFolder((scratch) => {
    const env = { GIT_INDEX_FILE: path.join(scratch, "index") };
    git([`--work-tree=${folder}`, "add", "--all", "--force"], env);
    return git(["write-tree"], env);
  });
}

/** The reverse of `treeOf`. */
export function writeTree(git, tree, folder) {
  inTemporaryFolder((scratch) => {
    const env = { GIT_INDEX_FILE: path.join(scratch, "index") };
    git([`--work-tree=${folder}`, "read-tree", "--reset", "-u", tree], env);
  });
}

/** A snapshot is the starter's files and nothing else. It names its own tree, so that an amended one is not mistaken for it. */
export function commitSnapshot(git, tree, subject, parent) {
  return git.commit([
    "commit-tree",
    tree,
    "-m",
    subject,
    "-m",
    `${TRAILER}: ${tree}`,
    ...(parent ? ["-p", parent] : []),
  ]);
}

/** The newest snapshot whose files the repository still has. After a squash or a rebase only its tree may be left. */
export function lastSnapshot(git) {
  const log = git(["log", "-z", "--topo-order", "--no-show-signature", `--grep=${TRAILER}: `, "--format=%H %T %B"]);
  for (const entry of log.split("\0")) {
    const [commit, ownTree] = entry.split(" ");
    const tree = new RegExp(`${TRAILER}: ([0-9a-f]{40,})`).exec(entry)?.[1];
    if (tree && git.attempt(["cat-file", "-t", tree])) return { tree, commit: tree === ownTree ? commit : undefined };
  }
}
