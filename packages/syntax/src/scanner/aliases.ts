import type { SyntaxOptions } from "../types.ts";
import { Scanner } from "./scanner.ts";
import { skipBlanks, tokenAt } from "./tokens.ts";

const ALIAS_NAME = /[^ \t\n;&|()<>'"`$\\=/]+(?![^ \t\n;&|()<>])/y;
const ENDS_COMMAND = /[;&\n][ \t]*$|(?:^|[ \t])#/;
/** Bounds the work for aliases that expand to several others. */
const MOST_SPLICES = 500;
const LONGEST_CHAIN = 8;

function lookUp({ aliases }: SyntaxOptions, name: string): string | undefined {
  if (!aliases) return undefined;
  if (isMap(aliases)) return aliases.get(name);
  return Object.hasOwn(aliases, name) ? aliases[name] : undefined;
}

function isMap(aliases: NonNullable<SyntaxOptions["aliases"]>): aliases is ReadonlyMap<string, string> {
  return typeof aliases.get === "function";
}

/** Whether the words after an alias are anything other than more arguments of a finished command. */
function changesSyntax(s: Scanner, value: string, chain: number): boolean {
  const { rules, options } = s;
  const start = new Scanner(rules, value.trimStart(), 0, options);
  if (tokenAt(start) || ENDS_COMMAND.test(value)) return true;
  if (/[|<>('"`{]/.test(value) && rules.statusOf(value, { extglob: options.extglob }) !== "complete")
    return true;
  const next = chain < LONGEST_CHAIN ? lookUp(options, start.match(ALIAS_NAME)) : undefined;
  return next !== undefined && next !== value && changesSyntax(s, next, chain + 1);
}

/**
 * Where a command starts, replaces an alias that changes the syntax with its text. Other aliases stay command
 * names. Returns whether the text changed; `restoreOffsets` undoes the shift.
 */
export function expandAliases(s: Scanner): boolean {
  if (!s.options.aliases || s.deferred) return false;
  const before = s.splices.length;
  while (s.splices.length < MOST_SPLICES) {
    const from = s.pos;
    const name = s.match(ALIAS_NAME);
    const value = lookUp(s.options, name);
    if (!name || value === undefined || (s.options.posix && tokenAt(s))) break;
    if (!changesSyntax(s, value, 0)) break;
    const active = s.splices.filter((splice) => from < splice.to);
    if (active.some((splice) => splice.name === name)) break;
    const to = from + name.length;
    const growth = value.length - name.length;
    // The last mistake may be about the very word that is replaced.
    for (const range of [...active, s.diagnostics.at(-1), s.marks.at(-1)]) {
      if (range && range.to >= to) range.to += growth;
    }
    s.splices.push({ from, to: from + value.length, name });
    s.text = s.text.slice(0, from) + value + s.text.slice(to);
    if (s.cursor >= to) s.cursor += growth;
    skipBlanks(s);
  }
  return s.splices.length > before;
}
