// Next's command line, ending when `npm run dev` does. An orphan would keep the port and Next's lock on this folder.
import { pathToFileURL } from "node:url";
import { toolPath } from "../lib/run.ts";

process.on("disconnect", () => process.kill(process.pid, "SIGTERM"));
process.channel?.unref();
await import(pathToFileURL(toolPath("next")).href);
