import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CommandError, localise, parseArguments, USAGE_STATUS } from "../commands/command.ts";
import { changeList, type Entry, readList } from "./list.ts";
import { MODULE_FILE, manifestIn, moduleAt, PACKAGE_NAME, placeOf } from "./locate.ts";
import { messages } from "./messages.ts";
import { packagesFolder } from "./places.ts";
import { scaffold } from "./scaffold.ts";

const t = localise(messages);

/** Runs npm in the plug-ins' own project, so that nothing of the current directory has a say. */
function npm(args: readonly string[], runScripts = false): boolean {
  const cwd = packagesFolder();
  fs.mkdirSync(cwd, { recursive: true });
  // A full disk leaves files that are empty, which npm would refuse from then on.
  for (const file of ["package.json", "package-lock.json"].map((name) => join(cwd, name))) {
    if (fs.statSync(file, { throwIfNoEntry: false })?.size === 0) fs.rmSync(file);
  }
  if (!fs.existsSync(join(cwd, "package.json")))
    fs.writeFileSync(join(cwd, "package.json"), '{ "private": true }\n');
  const beside = join(dirname(process.execPath), "npm");
  const flags = ["--prefix", cwd, "--global=false", "--save", "--no-audit", "--no-fund", "--loglevel=error"];
  const words = [...args, ...flags, `--ignore-scripts=${!runScripts}`];
  return spawnSync(fs.existsSync(beside) ? beside : "npm", words, { cwd, stdio: "inherit" }).status === 0;
}

/** The entry for a local module, an npm package or a packed one, which it installs. */
function obtain(given: string, runScripts: boolean): Entry {
  const isPath = /^\.{0,2}(\/|$)/.test(given) && given !== "";
  const packed = isPath && /\.(tgz|tar\.gz)$/.test(given);
  if (isPath && !packed) {
    const path = resolve(given);
    if (!moduleAt(path)) throw new CommandError(t("noFile", { path }));
    return { name: manifestIn(path)?.name ?? basename(path).replace(MODULE_FILE, ""), path };
  }
  // Only a version or a tag may follow the name: npm builds a Git URL by running its scripts.
  const named = given.replace(/(?<=.)@[\w.^~<>=*+ |-]+$/, "");
  if (!packed && (!PACKAGE_NAME.test(named) || /\.(tgz|tar|tar\.gz)$/.test(given))) {
    throw new CommandError(t("badName", { name: given }), USAGE_STATUS);
  }
  const installed = npm(["install", packed ? resolve(given) : given], runScripts);
  const dependencies = Object.entries(manifestIn(packagesFolder())?.dependencies ?? {});
  const name = packed ? dependencies.find(([, from]) => from.endsWith(`/${basename(given)}`))?.[0] : named;
  if (!installed || !name) throw new CommandError(t("npmFailed", { name: given }));
  return { name };
}

function add(args: string[]): void {
  const options = { "on-import": { type: "boolean" }, "run-scripts": { type: "boolean" } } as const;
  const { values, positionals } = parseArguments({ args, options, allowPositionals: true });
  if (positionals.length === 0) throw new CommandError(t("usage"), USAGE_STATUS);
  readList(t);
  for (const given of positionals) {
    const { name, path } = obtain(given, values["run-scripts"] === true);
    const entry = { name, path, load: values["on-import"] ? "import" : undefined };
    changeList(t, (entries) =>
      entries.some((old) => old.name === name)
        ? entries.map((old) => (old.name === name ? { ...old, ...entry } : old))
        : [...entries, entry],
    );
    console.log(t(entry.load ? "addedOnImport" : "added", { name }));
  }
}

function remove(names: string[]): void {
  for (const given of names) {
    const entry = readList(t).plugins.find(({ name, path }) => name === given || path === resolve(given));
    if (!entry) throw new CommandError(t("notListed", { name: given }));
    changeList(t, (entries) => entries.filter(({ name }) => name !== entry.name));
    if (!entry.path && PACKAGE_NAME.test(entry.name)) npm(["uninstall", entry.name]);
    console.log(t("removed", { name: entry.name }));
  }
}

function list(): void {
  const { plugins } = readList(t);
  if (plugins.length === 0) console.error(t("empty"));
  const widest = Math.max(...plugins.map(({ name }) => name.length));
  for (const entry of plugins) {
    const place = placeOf(entry);
    const when = moduleAt(place) ? t(entry.load === "import" ? "onImport" : "atStart") : t("missing");
    console.log(
      `${entry.name.padEnd(widest)}  ${entry.path ?? manifestIn(place)?.version ?? "-"}  (${when})`,
    );
  }
}

/** Carries out `keyline plugin`. */
export function manage([verb, ...args]: string[]): void {
  if (verb === "add") add(args);
  else if (verb === "new") scaffold(args);
  else if (verb === "remove" && args.length > 0) remove(args);
  else if (verb === "list" && args.length === 0) list();
  else throw new CommandError(t("usage"), USAGE_STATUS);
}
