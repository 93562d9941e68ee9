// What `npm run TASK` does. Every task first installs what is missing, so each works in a fresh clone.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { buildCli, installDependencies, root, succeeds } from "./workspace.mjs";

/** The environment as it was before `npm run`: tools such as nvm refuse to work under npm's variables. */
function userEnv() {
  const ours = /^(npm_.*|INIT_CWD|NODE|COLOR)$/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name)));
  const folders = (env.PATH ?? "").split(path.delimiter);
  const lastAdded = folders.findIndex((folder) => folder.endsWith("node-gyp-bin"));
  return { ...env, PATH: folders.slice(lastAdded + 1).join(path.delimiter) };
}

function bashFiles(folder) {
  return fs.readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = path.join(folder, entry.name);
    if (!entry.isDirectory()) return /\.(ba)?sh$/.test(name) ? [name] : [];
    return ["node_modules", "dist", "fixtures"].includes(entry.name) ? [] : bashFiles(name);
  });
}

function shellcheck() {
  if (spawnSync("shellcheck", ["--version"]).error) {
    console.error("shellcheck is missing: install the Debian package shellcheck to check the Bash files");
    return !process.env.CI;
  }
  return succeeds("shellcheck", ["--shell=bash", ".ci/run", ...bashFiles("packages")]);
}

/** Runs a program that drives terminals, with the test kit taken from source. */
function runWithKit(entry, args) {
  buildCli();
  return succeeds(process.execPath, [path.join(root, "scripts/run-source.mjs"), entry, ...args]);
}

/**
 * `npm install --global git+URL` prepares its temporary clone with another global install, which makes the
 * destination a link to that clone. npm would unpack through the link and then delete the clone.
 */
function restoreGlobalFolder() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !path.basename(root).startsWith("git-clone")) return;
  const destination = path.join(prefix, "lib/node_modules/keyline");
  if (!fs.existsSync(destination) || fs.realpathSync(destination) !== root) return;
  fs.unlinkSync(destination);
  fs.mkdirSync(destination);
}

const tasks = {
  start(args) {
    buildCli();
    const cli = path.join(root, "packages/cli/dist/cli.js");
    return succeeds(process.execPath, [cli, ...args], { cwd: process.env.INIT_CWD ?? root, env: userEnv() });
  },
  test(args) {
    buildCli();
    return succeeds("vitest", ["run", ...args]);
  },
  build: (args) => succeeds("turbo", ["run", "build", ...args]),
  typecheck: (args) => succeeds("tsc", ["-p", ".", ...args]),
  lint: () =>
    [
      succeeds("biome", ["check", "."]),
      succeeds(process.execPath, ["scripts/check-imports.mjs"]),
      shellcheck(),
      tasks.docs(["--check"]),
    ].every(Boolean),
  format: () => succeeds("biome", ["check", "--write", "."]),
  docs: (args) =>
    [["scripts/run-source.mjs", "scripts/reference/main.ts"], ["scripts/api-reference.mjs"]]
      .map((script) => succeeds(process.execPath, [...script, ...args]))
      .every(Boolean),
  bench: (args) =>
    args[0] === "libraries"
      ? tasks.build(["--filter=@keyline/canvas", "--filter=@keyline/decoder", "--output-logs=errors-only"]) &&
        succeeds(process.execPath, ["bench/libraries.mjs"])
      : runWithKit("bench/main.ts", args),
  playground: (args) =>
    tasks.build(["--filter=keyline-playground", "--output-logs=errors-only"]) &&
    succeeds("vite", ["preview", "examples/playground", ...args]),
  screenshot: (args) => runWithKit("scripts/screenshot/main.ts", args),
  pnpm: (args) => succeeds("pnpm", args),
  // npm runs this when it installs keyline from Git, and then packs the result.
  prepare() {
    buildCli();
    restoreGlobalFolder();
    return true;
  },
};

const [task, ...args] = process.argv.slice(2);
// pnpm runs `prepare` at the end of every install, including the one that this script starts.
if (!(task === "prepare" && process.env.npm_config_user_agent?.startsWith("pnpm/"))) {
  installDependencies();
  process.exitCode = tasks[task](args) ? 0 : 1;
}
