import path from "node:path";

/** @type {import("next").NextConfig} */
export default {
  agentRules: false,
  experimental: { agentUpgrade: false },
  // The project's root, for its node_modules and its Prisma client.
  turbopack: { root: path.resolve(import.meta.dirname, "../../..") },
  // `npm run check` covers these files.
  typescript: { ignoreBuildErrors: true },
};
