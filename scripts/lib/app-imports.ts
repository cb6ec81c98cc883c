// Import this before the app's own code. A job or a webhook handler may share a file with code for pages, whose
// imports are written for a bundler.
import { registerHooks } from "node:module";

registerHooks({
  resolve(specifier, context, next) {
    if (specifier === "server-only") return { url: "data:text/javascript,", shortCircuit: true };
    const name = specifier.replace(/^@\//, () => new URL("../..", import.meta.url).href);
    let notFound: unknown;
    for (const ending of ["", ".ts", ".js", "/index.ts"]) {
      try {
        return next(name + ending, context);
      } catch (error) {
        notFound ??= error;
      }
    }
    throw notFound;
  },
});
