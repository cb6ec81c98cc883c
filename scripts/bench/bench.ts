import { startStack } from "../../tests/support/stack.ts";
import { root } from "../lib/paths.ts";
import { startPostgres } from "../lib/postgres.ts";
import { testEnvironment } from "../test/environment.ts";
import { floorDir } from "./build.ts";
import { atEnd } from "./clean-up.ts";
import { startServer } from "./server.ts";

export type Bench = Awaited<ReturnType<typeof startBench>>;

/** A temporary PostgreSQL and the mock shop. The stack's own app installs the shops; measures start fresh processes. */
export async function startBench() {
  // This process imports from lib and connects to the database too, so it drops the developer's settings as well.
  process.env = testEnvironment();
  const postgres = await startPostgres();
  atEnd(postgres.stop);
  process.env.TEST_DATABASE_URL = postgres.url;
  const stack = await startStack();
  atEnd(stack.close);
  Object.assign(process.env, stack.settings);

  return {
    stack,
    startApp: (databaseUrl = stack.database.url) => startServer(root, { ...stack.settings, DATABASE_URL: databaseUrl }),
    startFloor: () => startServer(floorDir, { DATABASE_URL: stack.database.url }),
    /** A new shop, installed through OAuth and never throttled, with the cookie of the browser that did it. */
    async install() {
      const { shop, visitor } = await stack.installed();
      await shop.configure({ throttle: { maximumAvailable: 1e9 } });
      return { ...shop, cookie: visitor.cookieHeader };
    },
  };
}
