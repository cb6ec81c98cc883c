#!/usr/bin/env node
// This folder is plain JavaScript with no dependencies, because npx may run it on Node 20 with nothing installed.
import { parseArgs } from "node:util";
import { create } from "./create.mjs";
import { upgrade } from "./upgrade.mjs";

const usage = `Give the folder for a new app, such as my-app. Or, inside an app:

  --upgrade                 Merge this version of the starter into it
  --upgrade --from VERSION  The same, given a commit or a folder with the untouched starter that the app began as`;

function readArguments() {
  const options = { help: { type: "boolean", short: "h" }, upgrade: { type: "boolean" }, from: { type: "string" } };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch {
    throw new Error(usage);
  }
}

try {
  const { values, positionals } = readArguments();
  if (values.help) console.log(usage);
  else if (values.upgrade && positionals.length === 0) upgrade(values.from);
  else if (Object.keys(values).length === 0 && positionals.length === 1 && positionals[0]) create(positionals[0]);
  else throw new Error(usage);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
