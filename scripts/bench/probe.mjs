// Preloaded into the app and the floor alike, so that each can report on itself on any platform.
process.on("message", (message) => {
  if (message === "collect") globalThis.gc();
  const { user, system } = process.cpuUsage();
  const { rss, heapUsed } = process.memoryUsage();
  process.send({ cpuMs: (user + system) / 1000, residentBytes: rss, heapBytes: heapUsed });
});

// However the benchmark ends, this process ends with it.
process.on("disconnect", () => process.exit());
