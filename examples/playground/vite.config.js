import { readFileSync } from "node:fs";

const NOTICES = "THIRD-PARTY-NOTICES.txt";

/** Vite lists the licences of the packages that it bundles, but not of what those have bundled themselves. */
const innerNotices = {
  name: "inner-notices",
  generateBundle() {
    const source = ["canvas/dist", "syntax/dist", "syntax/dist/browser"]
      .map((folder) => readFileSync(new URL(`../../packages/${folder}/${NOTICES}`, import.meta.url), "utf8"))
      .join("\n");
    this.emitFile({ type: "asset", fileName: `assets/${NOTICES}`, source });
  },
};

export default {
  // Relative addresses let the files be served from any folder.
  base: "./",
  plugins: [innerNotices],
  build: { target: "es2023", chunkSizeWarningLimit: 1000, license: { fileName: NOTICES } },
};
