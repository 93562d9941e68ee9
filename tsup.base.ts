import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Options } from "tsup";
import { onInputs, thirdPartyLicences } from "./scripts/licences.mjs";

type EsbuildPlugin = NonNullable<Options["esbuildPlugins"]>[number];

/** Ships the licences of bundled code. pnpm would leave out our own if the name had LICENSE in it. */
function writeLicences(inputs: string[], folder = "dist"): void {
  const text = thirdPartyLicences(inputs);
  if (!text) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/THIRD-PARTY-NOTICES.txt`, text);
}

/** How every library package is built: ESM with type declarations. */
export const library: Options = {
  entry: ["src/index.ts"],
  format: ["esm"],
  target: "node20",
  dts: true,
  // The build for browsers runs at the same time.
  clean: ["!browser/**"],
  removeNodeProtocol: false,
  esbuildPlugins: [onInputs(writeLicences)],
};

/** Takes `NAME.browser.ts` in place of `NAME.ts`, where there is one. */
const browserFiles: EsbuildPlugin = {
  name: "browser-files",
  setup(build) {
    build.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) => {
      const twin = resolve(resolveDir, path.replace(/\.ts$/, ".browser.ts"));
      return existsSync(twin) ? { path: twin } : undefined;
    });
  },
};

/** The second build of a library that has such files. It needs nothing of Node, and has the same types. */
export function browserBuild(...plugins: EsbuildPlugin[]): Options {
  const outDir = "dist/browser";
  return {
    ...library,
    outDir,
    platform: "browser",
    target: "es2023",
    dts: false,
    clean: true,
    esbuildPlugins: [browserFiles, ...plugins, onInputs((inputs: string[]) => writeLicences(inputs, outDir))],
  };
}
