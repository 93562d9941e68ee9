import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [{ find: /^@keyline\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` }],
  },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Most tests wait for a terminal, so there is no need to keep a core free.
    maxWorkers: availableParallelism(),
    projects: [
      { extends: true, test: { name: "packages", include: ["packages/*/test/**/*.test.ts"] } },
      // These build and install everything, so they come last and leave the terminal tests a quiet machine.
      {
        extends: true,
        test: {
          name: "workspace",
          include: ["test/**/*.test.ts"],
          exclude: ["test/examples/**"],
          sequence: { groupOrder: 1 },
        },
      },
      // These use the packages' dist folders, which must not be written meanwhile.
      {
        extends: true,
        test: { name: "examples", include: ["test/examples/*.test.ts"], sequence: { groupOrder: 2 } },
      },
    ],
  },
});
