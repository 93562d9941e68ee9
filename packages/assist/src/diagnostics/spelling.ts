import { editDistance, pathCommands, type StructureWord } from "@keyline/edit";
import { type CheckContext, type Finding, written } from "./check-context.ts";

/** The newest history entries, by whose commands a tie is decided. */
const RECENT = 2000;
/** A name that can go in the line without quotes. */
const PLAIN_NAME = /^[\w.+:@,-]+$/;

const letters = (name: string): string => [...name.toLowerCase()].sort().join("");

/** The `names` that `typed` may be a slip for, likeliest first. `uses` counts how often a name was run. */
export function nearNames(typed: string, names: Iterable<string>, uses: (name: string) => number): string[] {
  const wanted = typed.toLowerCase();
  const most = wanted.length < 2 ? 0 : wanted.length < 6 ? 1 : 2;
  const near: { name: string; cost: number }[] = [];
  for (const name of names) {
    if (Math.abs(name.length - typed.length) > most || !PLAIN_NAME.test(name) || name === typed) continue;
    // Completers and other internals start with an underscore.
    if (name[0] === "_" && typed[0] !== "_") continue;
    const distance = editDistance(wanted, name.toLowerCase());
    if (distance > most) continue;
    const swapped = letters(name) === letters(typed);
    const used = uses(name);
    // Any two letters are one slip away from some command.
    if (typed.length < 3 && !swapped && used === 0) continue;
    const bonus = (swapped ? 0.4 : 0) + (0.5 * used) / (used + 1) + (name[0] === typed[0] ? 0.05 : 0);
    near.push({ name, cost: distance - bonus });
  }
  return near.sort((a, b) => a.cost - b.cost || (a.name < b.name ? -1 : 1)).map(({ name }) => name);
}

/** The command that the unknown `word` was probably meant to be. */
export async function misspelling(context: CheckContext, word: StructureWord): Promise<Finding | undefined> {
  const { editor, say, parts, typingAt, signal } = context;
  const { shell } = editor;
  const name = written(context, word);
  if (name !== word.value) return undefined;
  const [programs, ...lists] = await Promise.all([
    pathCommands.list(shell.facts, { signal }),
    ...["alias", "function", "builtin", "keyword"].map((kind) => shell.names(kind, "", signal)),
  ]);
  const inLine = parts.words.flatMap(({ role, value }) => (role === "function-name" && value) || []);
  const own = new Set([...lists.flat(), ...inLine]);
  const names = new Set([...own, ...programs]);
  const uses = new Map<string, number>();
  for (const entry of shell.history.entries.slice(-RECENT)) {
    const first = /\S+/.exec(entry)?.[0] ?? "";
    uses.set(first, (uses.get(first) ?? 0) + 1);
  }
  let near = nearNames(name, names, (each) => uses.get(each) ?? 0);
  if (typingAt === word.to) {
    // The word may yet become a command, a path or an assignment. Only swapped letters give it away so early.
    const hopeless = name.length > 2 && ![...names].some((each) => each.startsWith(name));
    near = near.slice(0, 1).filter((each) => hopeless && letters(each) === letters(name));
  }
  for (const meant of near) {
    if (!own.has(meant) && !(await pathCommands.find(meant, shell.facts, { signal }))) continue;
    return {
      hint: { text: say("didYouMean", { name, meant }) },
      fix: { from: word.from, to: word.to, insert: meant },
    };
  }
  return undefined;
}
