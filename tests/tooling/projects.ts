import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { listFiles } from "../../scripts/create/project.mjs";
import { root } from "../../scripts/lib/paths.ts";
import { temporaryFolder } from "./support.ts";

/** Git as someone has it who never configured it. */
const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: "1" };

/** A folder to edit, commit and run commands in. */
export function workspace(folder: string) {
  const at = (file: string) => path.join(folder, file);
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=Developer", "-c", "user.email=developer@example.com", ...args], {
      cwd: folder,
      env,
      encoding: "utf8",
      stdio: "pipe",
    }).trimEnd();
  const read = (file: string) => fs.readFileSync(at(file), "utf8");
  const write = (file: string, text: string) => {
    fs.mkdirSync(path.dirname(at(file)), { recursive: true });
    fs.writeFileSync(at(file), text);
  };
  return {
    folder,
    at,
    git,
    read,
    write,
    has: (file: string) => fs.existsSync(at(file)),
    edit: (file: string, change: (text: string) => string) => write(file, change(read(file))),
    remove: (file: string) => fs.rmSync(at(file), { recursive: true }),
    commit: () => git("add", "--all") + git("commit", "--message", "Change"),
    node(...args: string[]) {
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8" });
      return { status, output: stdout + stderr };
    },
  };
}

/** A copy of this starter, which a test may change into a newer one. */
export function copyOfStarter() {
  const starter = workspace(temporaryFolder());
  for (const file of listFiles(root)) fs.cpSync(path.join(root, file), starter.at(file), { verbatimSymlinks: true });
  const main = starter.at("scripts/create/main.mjs");
  return {
    ...starter,
    create(name = "my-app") {
      const app = workspace(path.join(temporaryFolder(), name));
      const { status, output } = starter.node(main, app.folder);
      if (status !== 0) throw new Error(output);
      return app;
    },
    upgrade: (app: ReturnType<typeof workspace>, ...flags: string[]) => app.node(main, "--upgrade", ...flags),
  };
}
