import { readFile, stat } from "node:fs/promises";
import { absolutePath, UserError } from "@keyline/edit";
import { fingerprint, formatEntry, parseEntry } from "../record/format.ts";
import { runLater } from "../record/steps.ts";
import { formatLayout, layoutOf } from "../written/layout.ts";
import { decode, historyPath, reviseHistory, STAMP } from "./bash-file.ts";
import { type Imported, type OtherShell, readOtherHistory, usualFiles } from "./other-shells.ts";
import { complaint, recordOf, type Setting } from "./setting.ts";

/** The newest imported commands whose times go into the record, where more would push out real runs. */
const MOST_RUNS = 10_000;
/** What Bash keeps unless it is told otherwise. */
const DEFAULT_LIMIT = 500;

interface Source {
  readonly path: string;
  readonly commands: readonly Imported[];
  /** When it was last written, in seconds. */
  readonly changed: number;
}

async function readSources(setting: Setting, shell?: OtherShell, file?: string): Promise<Source[]> {
  const { say, variables, directory } = setting;
  const usual = (shell ? [shell] : (["zsh", "fish"] as const)).flatMap((each) => usualFiles(each, variables));
  const sources: Source[] = [];
  for (const path of file === undefined ? usual : [absolutePath(directory, file)]) {
    const unreadable = complaint(setting, "cannotRead", path);
    const stats = await stat(path).catch((error) => (file === undefined ? undefined : unreadable(error)));
    if (!stats) continue;
    if (!stats.isFile()) throw new UserError(say("notAFile", { path }));
    const commands = readOtherHistory(await readFile(path, "latin1").catch(unreadable), shell);
    if (!commands) throw new UserError(say("notHistory", { path, shell: shell ?? "zsh / fish" }));
    sources.push({ path, commands, changed: Math.floor(stats.mtimeMs / 1000) });
  }
  if (sources.length === 0) throw new UserError(say("noSource", { paths: usual.join(", ") }));
  return sources;
}

/** The limit that `text` sets, as `HISTSIZE` or `HISTFILESIZE`. */
const limitOf = (text: string | undefined): number =>
  /^\s*\+?\d+\s*$/.test(text ?? "") ? Number(text) : Infinity;

const countLines = (text: string): number => text.split("\n").length;

/** `history` with `commands`, which are in order of time, before it or `among` those of its entries that have a time. */
function merge(history: string, commands: readonly Imported[], among: boolean): string {
  const out: string[] = [];
  let next = 0;
  const addUntil = (limit: number): void => {
    for (let command = commands[next]; command && (command.time ?? 0) <= limit; command = commands[++next]) {
      out.push(`${command.time === undefined ? "" : `#${command.time}\n`}${command.text}\n`);
    }
  };
  for (const entry of history.split(/^(?=#\d+$)/m)) {
    const time = among ? /^#(\d+)\n/.exec(entry)?.[1] : undefined;
    addUntil(time === undefined ? Infinity : Number(time));
    if (entry) out.push(entry.endsWith("\n") ? entry : `${entry}\n`);
  }
  addUntil(Infinity);
  return out.join("");
}

/** Has the record know the times of `commands`, and the lines that belong together. */
async function record(setting: Setting, commands: readonly Imported[]): Promise<void> {
  const folder = setting.records ? await recordOf(setting) : undefined;
  if (!folder) return;
  const times = new Map<number, number>();
  const layouts = new Set<string>();
  for (const { text: bytes, time } of commands) {
    const text = decode(setting, bytes);
    const written = text.includes("\n") ? layoutOf(text, [text]) : undefined;
    if (written) layouts.add(formatLayout(written.layout));
    times.delete(fingerprint(text));
    if (time !== undefined) times.set(fingerprint(text), time * 1000);
  }
  const known = (line: string): void => {
    const entry = parseEntry(line);
    if (entry && "command" in entry) times.delete(entry.command);
  };
  await runLater(folder.readNew(known));
  const runs = [...times]
    .slice(-MOST_RUNS)
    .map(([command, time]) => formatEntry({ command, directory: "", status: 0, time, duration: 0 }));
  if (layouts.size > 0) await runLater(folder.appendLayouts([...layouts]));
  if (runs.length > 0) await runLater(folder.appendRuns(runs));
}

/** What an import did. */
export interface ImportOutcome {
  readonly report: string[];
  readonly added: number;
  /** How many commands found no room. */
  readonly left: number;
}

/** Adds the history of `shell`, or of both, to Bash's. It never pushes out one of Bash's own entries. */
export async function importHistory(
  setting: Setting,
  shell?: OtherShell,
  file?: string,
): Promise<ImportOutcome> {
  const { say, variables, inShell } = setting;
  const path = historyPath(setting);
  if (path === undefined) throw new UserError(say("noHistoryFile"));
  const sources = await readSources(setting, shell, file);
  const limit = limitOf(variables.get("HISTFILESIZE"));
  const report: string[] = [];
  let [added, left, total]: [Imported[], number, number] = [[], 0, 0];

  await reviseHistory(setting, path, (history) => {
    const lines = history.split("\n").filter((line) => line && !STAMP.test(line));
    const have = new Set(lines);
    const isNew = ({ text }: Imported): boolean =>
      text.includes("\n") ? !`\n${history}`.includes(`\n${text}\n`) : !have.has(text);
    // In a file that starts with a time, Bash takes a line without one for a part of the entry above.
    const stamped = history.trim() === "" ? variables.has("HISTTIMEFORMAT") : /^#\d/.test(history);
    const fresh = sources
      .flatMap(({ path, commands, changed }) => {
        const news = commands.filter(isNew);
        report.push(say("found", { path, count: commands.length, fresh: news.length }));
        return news.map(({ text, time }) => ({ text, time: time ?? (stamped ? changed : undefined) }));
      })
      .sort((a, b) => (a.time ?? 0) - (b.time ?? 0));
    total = fresh.reduce((sum, { text }) => sum + countLines(text), lines.length);
    for (let excess = total - limit; excess > 0 && left < fresh.length; )
      excess -= countLines(fresh[left++]?.text ?? "");
    added = fresh.slice(left);
    if (added.length === 0) return undefined;
    const merged = merge(history.replace(/^\n+/, ""), added, inShell);
    return stamped || !merged.startsWith("#") ? merged : `\n${merged}`;
  });

  report.push(say("imported", { count: added.length, path }));
  const size = Math.max(100_000, 10 ** Math.ceil(Math.log10(2 * total)));
  const listed = limitOf(variables.get("HISTSIZE"));
  if (left > 0) report.push(say("noRoom", { count: left, limit, size }));
  else if (total > listed) report.push(say("shortList", { limit: listed, size }));
  else if (!inShell && !variables.has("HISTFILESIZE") && total > DEFAULT_LIMIT)
    report.push(say("limitUnknown", { size }));
  await record(setting, added).catch((error: Error) => report.push(error.message));
  return { report, added: added.length, left };
}
