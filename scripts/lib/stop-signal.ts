import fs from "node:fs";

/** Aborts on Ctrl-C, on a request to terminate, or when the npm that started this script is gone. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = () => controller.abort(new Error("Stopped."));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
  // Output that nobody reads any more must not crash the clean-up.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", stop);

  const atStart = ancestors();
  setInterval(() => ancestors() !== atStart && stop(), 250).unref();
  return controller.signal;
}

/** On Linux a shell often stays between npm and the script, and neither passes signals on nor ends with npm. */
function ancestors(): string {
  try {
    const status = fs.readFileSync(`/proc/${process.ppid}/status`, "utf8");
    if (/^Name:\s+sh$/m.test(status)) return `${process.ppid} ${status.match(/^PPid:.*/m)}`;
  } catch {
    // There is no /proc on other systems.
  }
  return `${process.ppid}`;
}
