import { execFileSync, spawn, spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { requireCondaProgram } from "@keyline/testing";
import { type Line, type Offer, readLines, wantedAmong } from "./lines.ts";
import { makeProject, type Project } from "./project.ts";
import { BASH_COMPLETION, type Contender, fish, keyline, plainBash } from "./shells.ts";

const SETS = ["first.txt", "second.txt"].map((name) => fileURLToPath(new URL(name, import.meta.url)));

/** For each shell, what it offered for the wanted word of each line. */
type Findings = Map<string, Map<Line, Offer | undefined>>;

const commandOf = ({ typed }: Line): string => typed.slice(0, typed.indexOf(" "));

function isInstalled(command: string): boolean {
  return spawnSync("bash", ["-c", 'type -t -- "$1"', "bash", command]).status === 0;
}

async function ask(project: Project, fishProgram: string, lines: readonly Line[]): Promise<Findings> {
  const shells: Record<string, () => Contender | Promise<Contender>> = {
    "Bash with bash-completion": () => plainBash(project),
    fish: () => fish(project, fishProgram, [...new Set(lines.map(commandOf))]),
    keyline: () => keyline(project),
  };
  const findings: Findings = new Map();
  for (const [name, start] of Object.entries(shells)) {
    console.error(`Asking ${name}`);
    const shell = await start();
    const found = new Map<Line, Offer | undefined>();
    try {
      for (const line of lines) found.set(line, wantedAmong(await shell.offers(line), line));
    } finally {
      await shell.close();
    }
    findings.set(name, found);
  }
  return findings;
}

/** How many of `lines` a shell has offered the word for, and for how many it has also described it. */
function counts(found: Map<Line, Offer | undefined> | undefined, lines: readonly Line[]): [number, number] {
  const offers = lines.flatMap((line) => found?.get(line) ?? []);
  return [offers.length, offers.filter(({ description }) => description).length];
}

function report(findings: Findings, lines: readonly Line[], misses: boolean): void {
  const kinds = [...new Set(lines.map(({ kind }) => kind))];
  const groups = [...kinds.map((kind) => lines.filter((line) => line.kind === kind)), lines];
  const head = [
    "Offered / described",
    ...[...kinds, "all"].map((kind, n) => `${kind} (${groups[n]?.length})`),
  ];
  const rows = Array.from(findings, ([name, found]) => [
    name,
    ...groups.map((group) => counts(found, group).join(" / ")),
  ]);
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  for (const [name, found] of misses ? [...findings].slice(1) : []) {
    console.log(`\n${name} misses:`);
    for (const [{ typed, wanted }, offer] of found)
      if (!offer?.description)
        console.log(`  ${typed}| ${wanted}${offer ? " (offered, not described)" : ""}`);
  }
}

/** Counts what each shell completes. The status is 1 unless keyline is ahead of fish, and 2 if it cannot run. */
export async function main(args: string[]): Promise<number> {
  const fishProgram = requireCondaProgram("fish");
  if (!existsSync(BASH_COMPLETION)) console.error("Install bash-completion.");
  if (!fishProgram || !existsSync(BASH_COMPLETION)) return 2;
  const project = makeProject();
  const sleeper = spawn("sleep", ["3600"], { stdio: "ignore" });
  process.once("exit", () => {
    sleeper.kill();
    rmSync(project.home, { recursive: true, force: true, maxRetries: 5 });
  });
  process.once("SIGINT", () => process.exit(130));
  sleeper.unref();
  let sets: [string, Line[]][];
  let misses: boolean;
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { misses: { type: "boolean" } },
    });
    const files =
      positionals.length > 0 ? positionals.map((file) => resolve(process.env.INIT_CWD ?? ".", file)) : SETS;
    sets = files.map((file) => [basename(file), readLines(file, sleeper.pid ?? 0)]);
    misses = values.misses ?? false;
  } catch (error) {
    console.error((error as Error).message);
    return 2;
  }
  console.log(execFileSync(fishProgram, ["--version"], { encoding: "utf8" }).trim());
  let ahead = true;
  for (const [name, all] of sets) {
    const commands = [...new Set(all.map(commandOf))];
    const absent = commands.filter((command) => !isInstalled(command));
    const lines = all.filter((line) => !absent.includes(commandOf(line)));
    const findings = await ask(project, fishProgram, lines);
    console.log(`\n${name}: ${lines.length} lines over ${commands.length - absent.length} commands`);
    console.log(absent.length > 0 ? `Left out, because they are not installed: ${absent.join(", ")}\n` : "");
    report(findings, lines, misses);
    const theirs = counts(findings.get("fish"), lines);
    ahead &&= counts(findings.get("keyline"), lines).every((count, n) => count > (theirs[n] ?? 0));
  }
  return ahead ? 0 : 1;
}
