// How many correct commands get a hint, and how many of the sample mistakes ShellCheck finds.
// Usage: node scripts/run-source.mjs scripts/measure-hints.ts [PATH...]
// A path is a folder of tldr pages, or a file with one command on each line. Without one, ShellCheck is compared.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { diagnosticsPlugin } from "@keyline/assist";
import { type CommandKind, createState, hints, StandaloneShell } from "@keyline/edit";
import { highlightPlugin } from "@keyline/highlight";
import { startEditor } from "@keyline/testing";
import { MISTAKES } from "../test/kit/mistakes.ts";

const ask = (code: string): string[] =>
  execFileSync("bash", ["--norc", "-c", code], { encoding: "utf8" }).trim().split("\n");

/** Has the builtins of the real Bash. */
class BashLike extends StandaloneShell {
  readonly #builtins = ask("compgen -b");

  override async commandKinds(names: readonly string[]): Promise<(CommandKind | undefined)[]> {
    return names.map((name) => (this.#builtins.includes(name) ? "builtin" : undefined));
  }

  override async names(action: string, prefix = ""): Promise<string[]> {
    return action === "builtin" ? this.#builtins : super.names(action, prefix);
  }
}

/** The examples of a page, with the braces taken off each placeholder, and without those that are keys to press. */
function examplesIn(page: string): string[] {
  return [...page.matchAll(/^`(.+)`$/gm)]
    .map(([, example = ""]) =>
      example
        .replace(/\{\{\[([^|\]]+)\|[^\]]*\]\}\}/g, "$1")
        .replace(/\{\{(.*?\}*)\}\}/g, "$1")
        .replace(/\\([{}])\\\1/g, "$1$1"),
    )
    .filter((example) => !/^<[^<>]+>/.test(example));
}

function commandsIn(source: string): string[] {
  if (!fs.statSync(source).isDirectory()) return fs.readFileSync(source, "utf8").split("\n").filter(Boolean);
  const pages = fs
    .readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"));
  return pages.sort().flatMap((name) => examplesIn(fs.readFileSync(path.join(source, name), "utf8")));
}

async function measure(sources: readonly string[]): Promise<void> {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), "keyline-hints-"));
  fs.mkdirSync(path.join(directory, "src"));
  for (const name of ["README.md", "notes.txt", "main.c", "build.log"])
    fs.writeFileSync(path.join(directory, name), "");
  const shell = new BashLike({
    variables: {
      HOME: directory,
      PWD: directory,
      PATH: "/usr/local/bin:/usr/bin:/bin",
      USER: "me",
      LANG: "C.UTF-8",
    },
    facts: { directory, options: new Set(["interactive_comments", "histexpand", "extglob"]) },
  });
  const session = await startEditor({
    shell,
    screen: false,
    plugins: [highlightPlugin(), diagnosticsPlugin],
  });
  const { editor } = session;
  const hintFor = async (text: string): Promise<string | undefined> => {
    for (const source of editor.contributions(hints)) {
      const hint = await source(createState(text), editor.signal);
      if (hint) return hint.text;
    }
    return undefined;
  };
  // The first hint loads the parser, which brings the hints about syntax.
  await hintFor("true");
  for (const source of sources) {
    const commands = new Set(commandsIn(source));
    const counts = new Map<string, number>();
    for (const command of commands) {
      const hint = await hintFor(command);
      if (hint === undefined) continue;
      const rule = / \[([a-z-]+)\]$/.exec(hint)?.[1] ?? "syntax";
      counts.set(rule, (counts.get(rule) ?? 0) + 1);
      console.log([rule, command, hint].join("\t"));
    }
    const hinted = [...counts.values()].reduce((sum, count) => sum + count, 0);
    console.error(`${source}: ${hinted} of ${commands.size} commands get a hint`, Object.fromEntries(counts));
  }
  session.close();
  fs.rmSync(directory, { recursive: true });
}

/** Codes that a line gets for standing alone: a variable that is unused or never assigned, or `cd` without `exit`. */
const OUT_OF_CONTEXT = "SC2034,SC2154,SC2164,SC1091";

function shellCheck(line: string): string[] {
  const args = ["--shell=bash", "--format=gcc", `--exclude=${OUT_OF_CONTEXT}`, "-"];
  const { stdout, error } = spawnSync("shellcheck", args, { input: `${line}\n`, encoding: "utf8" });
  if (error) throw error;
  return stdout.match(/SC\d{4}(?=\]$)/gm) ?? [];
}

/** A mistake counts as found if ShellCheck says something of the line that it says less often after the fix. */
function compare(): void {
  let found = 0;
  for (const [rule, line, fixed] of MISTAKES) {
    const [before, after] = [shellCheck(line), fixed ? shellCheck(fixed) : []];
    const count = (codes: string[], code: string): number => codes.filter((each) => each === code).length;
    const codes = new Set(before.filter((code) => count(before, code) > count(after, code)));
    found += Number(codes.size > 0);
    console.log([rule, JSON.stringify(line), [...codes].join(" ")].join("\t"));
  }
  console.error(`ShellCheck finds ${found} of ${MISTAKES.length} wrong lines`);
}

// The plug-ins import code lazily, which the runner allows only until this file has been evaluated.
if (process.argv.length > 2) await measure(process.argv.slice(2));
else compare();

/** The runner's exit status. */
export const main = (): number => 0;
