/** Next.js waits for this before it serves, so the worker is loaded later: after 2 seconds, or for the first job. */
export function register(): void {
  if (process.env.NEXT_RUNTIME === "nodejs") {
    const needed = Promise.withResolvers<void>();
    const loaded = needed.promise.then(() => import("./lib/jobs/in-next.ts"));
    // Chained here and not in `wakeWorker`, where it would live on inside that request's context.
    void loaded.then(({ startWorker }) => startWorker());
    setTimeout(needed.resolve, 2000).unref();
    Object.assign(globalThis, {
      async wakeWorker() {
        needed.resolve();
        (await loaded).wake();
      },
    });
  }
}
