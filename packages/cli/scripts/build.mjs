// Builds packages/cli/dist from the source of the whole workspace, so no other package has to be built first.
// With --if-stale it does nothing when dist was built from the same source.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { onInputs, thirdPartyLicences } from "../../../scripts/licences.mjs";
import { loadBashStripper } from "./lean-bash.mjs";
import { specificationsSource, writeSpecifications } from "./specifications.mjs";

const cli = fileURLToPath(new URL("..", import.meta.url));
const root = path.join(cli, "../..");
const packages = path.join(root, "packages");
const shell = path.join(packages, "bash/shell");
const dist = path.join(cli, "dist");
const { version } = JSON.parse(fs.readFileSync(path.join(cli, "package.json"), "utf8"));

/** The files below a folder, relative to it and sorted; none when it does not exist. */
function filesIn(folder) {
  if (!fs.existsSync(folder)) return [];
  const names = fs.readdirSync(folder, { recursive: true });
  return names.filter((name) => fs.statSync(path.join(folder, name)).isFile()).sort();
}

function fingerprint() {
  const sources = fs.readdirSync(packages).map((name) => path.join(packages, name, "src"));
  const files = [...sources, shell, path.join(cli, "shell"), path.join(cli, "scripts")].flatMap((folder) =>
    filesIn(folder).map((name) => path.join(folder, name)),
  );
  const hash = createHash("sha256").update(version);
  for (const file of [...files, path.join(root, "pnpm-lock.yaml"), path.join(root, "scripts/licences.mjs")]) {
    hash.update(path.relative(root, file)).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

/** Code from V8's cache has no `import()`, so Node's own modules are required in its place. */
const requireBuiltins = {
  name: "require-builtins",
  setup(build) {
    build.onResolve({ filter: /^[\w:/]+$/ }, ({ kind, path }) =>
      kind === "dynamic-import" && isBuiltin(path) ? { path, namespace: "builtin" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

/** For the same reason, an `import()` of a computed name has to go through the launcher's `importModule`. */
const refuseComputedImports = {
  name: "refuse-computed-imports",
  setup(build) {
    const kind = "unsupported-dynamic-import";
    build.initialOptions.logOverride = { [kind]: "warning" };
    build.onEnd(({ warnings }) => ({
      errors: warnings
        .filter(({ id, location }) => id === kind && location.file !== "src/launch/launcher.ts")
        .map(({ location }) => ({
          text: "The helper has an import() of its own: use importModule().",
          location,
        })),
    }));
  },
};

/** Bundles one entry with all it imports, and returns the paths of the files that went in. */
async function bundle(outDir, name, entry, format) {
  const { build } = await import("tsup");
  const inputs = [];
  await build({
    config: false,
    entry: { [name]: path.join(cli, entry) },
    tsconfig: path.join(root, "tsconfig.json"),
    outDir,
    outExtension: () => ({ js: format === "cjs" ? ".cjs" : ".js" }),
    format,
    target: "node20",
    noExternal: [/.*/],
    // In one file, esbuild wraps each module behind an import() in a function that runs on first use.
    splitting: false,
    removeNodeProtocol: false,
    silent: true,
    esbuildPlugins: [
      onInputs((files) => inputs.push(...files)),
      ...(name === "editor" ? [requireBuiltins, refuseComputedImports] : []),
    ],
    esbuildOptions(options) {
      options.logLevel = "error";
      options.define = { ...options.define, KEYLINE_VERSION: JSON.stringify(version) };
      if (name === "editor") {
        // Every start reads the whole text, and keeps it.
        options.minify = true;
        options.legalComments = "none";
        options.define["import.meta.url"] = "__bundleUrl";
        // Touching `performance` makes Node load a dozen modules of its own.
        options.define["performance.now"] = "__now";
        options.banner = {
          js: '"use strict";const __bundleUrl = require("node:url").pathToFileURL(__filename).href, __now = () => process.uptime() * 1e3;',
        };
      }
    },
  });
  return inputs;
}

/** Makes the editor's bundle what src/launch/main.ts runs: a function, named by its content. */
function wrapEditor(outDir) {
  const file = path.join(outDir, "editor.cjs");
  const code = fs.readFileSync(file, "utf8");
  // esbuild escapes strings, but not regular expressions.
  const wide = /.{0,30}[^\0-\x7f]/.exec(code)?.[0];
  if (wide)
    throw new Error(`Write this with \\u, or each helper needs twice the memory for its code: ${wide}`);
  const stamp = createHash("sha256").update(code).digest("hex").slice(0, 16);
  fs.writeFileSync(
    file,
    `//${stamp}\n(function (require, __filename, __dirname, keylineLauncher) {${code}\n})`,
  );
}

async function writeShell(outDir) {
  const { start, early } = JSON.parse(fs.readFileSync(path.join(shell, "parts.json"), "utf8"));
  const strip = await loadBashStripper();
  for (const [file, names] of Object.entries({ "keyline.bash": start, "early.bash": early })) {
    const texts = names.map((name) => fs.readFileSync(path.join(shell, name), "utf8"));
    const [title] = texts[0].split("\n");
    fs.writeFileSync(
      path.join(outDir, file),
      `${title}\n${texts.map(strip).join("").replaceAll("@VERSION@", version)}`,
    );
  }
  const parts = [...start, ...early];
  fs.cpSync(path.join(cli, "shell"), outDir, { recursive: true });
  fs.copyFileSync(path.join(root, "LICENSE"), path.join(outDir, "LICENSE"));
  // The other files are libraries, which the shell reads on first use.
  for (const name of filesIn(shell).filter((name) => name.endsWith("sh") && !parts.includes(name))) {
    fs.cpSync(path.join(shell, name), path.join(outDir, "lib", path.basename(name)));
  }
}

/** Copies the parser and the grammar, and returns where they came from. */
function copyWasm(outDir) {
  const { resolve } = createRequire(path.join(packages, "syntax/package.json"));
  const runtime = path.dirname(resolve("web-tree-sitter"));
  const sources = {
    "tree-sitter.wasm": path.join(
      runtime,
      fs.readdirSync(runtime).find((name) => name.endsWith("tree-sitter.wasm")),
    ),
    "tree-sitter-bash.wasm": resolve("tree-sitter-bash/tree-sitter-bash.wasm"),
  };
  for (const [name, source] of Object.entries(sources)) fs.copyFileSync(source, path.join(outDir, name));
  return Object.values(sources);
}

/** Moves the files in one by one, so that a shell starting meanwhile never reads half of one. */
function publish(staging) {
  const built = filesIn(staging);
  // The fingerprint sorts first and has to arrive last.
  for (const name of built.toReversed()) {
    fs.mkdirSync(path.dirname(path.join(dist, name)), { recursive: true });
    fs.renameSync(path.join(staging, name), path.join(dist, name));
  }
  for (const name of filesIn(dist)) {
    if (!built.includes(name)) fs.rmSync(path.join(dist, name), { force: true });
  }
}

async function buildDist(stamp) {
  const cache = path.join(cli, "node_modules/.cache");
  fs.mkdirSync(cache, { recursive: true });
  const staging = fs.mkdtempSync(path.join(cache, "dist-"));
  try {
    const [, , ...inputs] = await Promise.all([
      writeShell(staging),
      writeSpecifications(path.join(staging, "specifications.bin"), cache),
      bundle(staging, "cli", "src/cli.ts", "esm"),
      bundle(staging, "helper", "src/launch/main.ts", "cjs"),
      bundle(staging, "editor", "src/helper/main.ts", "cjs"),
    ]);
    wrapEditor(staging);
    const licences = thirdPartyLicences([...inputs.flat(), ...copyWasm(staging), specificationsSource]);
    fs.writeFileSync(path.join(staging, "THIRD-PARTY-NOTICES.txt"), licences);
    fs.writeFileSync(path.join(staging, ".fingerprint"), stamp);
    publish(staging);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

const stamp = fingerprint();
const stampFile = path.join(dist, ".fingerprint");
const fresh = fs.existsSync(stampFile) && fs.readFileSync(stampFile, "utf8") === stamp;
if (!(fresh && process.argv.includes("--if-stale"))) {
  // Bundles name their modules relative to the current folder.
  process.chdir(cli);
  await buildDist(stamp);
}
