import { copyFile, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { defineConfig, type Options } from "tsup";
import { browserBuild, library } from "../../tsup.base.ts";

const { resolve } = createRequire(import.meta.url);

/** web-tree-sitter imports these only in Node, but a bundler for browsers stops at their names. */
const withoutNodeImports: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "without-node-imports",
  setup(build) {
    build.onLoad({ filter: /web-tree-sitter.tree-sitter\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(/await import\("(fs\/promises|module)"\)/g, "{}"),
    }));
  },
};

export default defineConfig([
  {
    ...library,
    // tree-sitter-bash compiles a native addon on install, so only its WebAssembly build is shipped.
    async onSuccess() {
      await copyFile(resolve("tree-sitter-bash/tree-sitter-bash.wasm"), "dist/tree-sitter-bash.wasm");
      await copyFile(resolve("tree-sitter-bash/LICENSE"), "dist/THIRD-PARTY-NOTICES.txt");
    },
  },
  {
    ...browserBuild(withoutNodeImports),
    noExternal: ["web-tree-sitter"],
    onSuccess: () => copyFile(resolve("web-tree-sitter/tree-sitter.wasm"), "dist/browser/tree-sitter.wasm"),
  },
]);
