import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { root } from "../../scripts/lib/paths.ts";
import type { MockShop } from "../mock-shop/client.ts";
import { temporaryFolder } from "../tooling/support.ts";
import { isolatedEnv, type Settings } from "./app.ts";
import type { Stack } from "./stack.ts";

/** Starts a script without blocking this process, which serves the mock. Output with a secret in it fails the test. */
export function startCommand(script: string, args: string[], settings: Settings, cwd = root) {
  const child = spawn(process.execPath, [path.join(root, "scripts", script), ...args], {
    cwd,
    env: isolatedEnv(settings),
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  const finished = once(child, "close").then(([status]) => {
    expect(output).not.toMatch(/shp[a-z]{2}_\w|^\{"time"/m);
    for (const [name, value] of Object.entries(settings)) {
      if (value && /SECRET|PASSWORD/.test(name)) expect(output).not.toContain(value);
    }
    return { status, output };
  });
  return Object.assign(finished, { kill: () => child.kill("SIGKILL") });
}

/** Names the file as someone would who ran npm in its folder. */
export function importLines(settings: Settings, lines: string[], ...flags: string[]) {
  const folder = temporaryFolder();
  fs.writeFileSync(path.join(folder, "shops.csv"), lines.join("\n"));
  return startCommand("import-shops.ts", ["shops.csv", ...flags], { ...settings, INIT_CWD: folder });
}

/** A shop imported with a non-expiring token. */
export async function legacyShop(stack: Stack, shop: MockShop = stack.shop()) {
  const token = await shop.issueLegacyToken();
  expect((await importLines(stack.settings, ["shop,password", `${shop.domain},${token}`])).status).toBe(0);
  return shop;
}

/** Whether the app can call the shop with what is stored. */
export function isConnected({ settings }: Stack, { domain }: MockShop): Promise<boolean> {
  const script = `
    import { adminFor } from "./lib/shops/admin.ts";
    import { InstallationQuery } from "./lib/shops/installation.graphql.ts";
    await (await adminFor("${domain}")).query(InstallationQuery);`;
  const child = spawn(process.execPath, ["-e", script], { cwd: root, env: isolatedEnv(settings), stdio: "ignore" });
  return once(child, "close").then(([status]) => status === 0);
}
