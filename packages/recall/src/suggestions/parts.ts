// Suggestions from a part of an earlier command: for the command after `sudo` or `|`, and for one argument.

import type { ShellSyntax } from "@keyline/edit";
import { type CommandLayer, type CursorContext, commandLayers, contextAt } from "@keyline/syntax";

/** The newest entries that are looked into. Entries that start with the typed command are found among all. */
const RECENT = 5000;
/** Places in them that are parsed for one key, and the longest entry that is. */
const MOST_PARSED = 40;
const LONGEST_ENTRY = 1000;

/** A suggested line, and where its new end comes from. */
export interface Borrowed {
  readonly line: string;
  readonly entry: string;
  /** What to add to an offset in `entry` to get the one in `line`. */
  readonly shift: number;
  /** Where the borrowed part starts in `line`, and where its command does. */
  readonly from: number;
  readonly command: Start;
}

/** The place where a command starts, by itself or behind a wrapper. */
interface Start {
  readonly at: number;
  readonly name: string;
  readonly layer: CommandLayer | undefined;
}

/** The starts of the commands that the word at `context` belongs to, outermost first. */
function startsAround({ role, command, words, index }: CursorContext, options: ShellSyntax): Start[] {
  if (!command || !/^(?:command|argument|assignment|redirection)$/.test(role)) return [];
  const place = index < 0 ? words.length - 1 : index;
  const starts: Start[] = commandLayers(words, options).flatMap((layer) => {
    const word = layer.start <= place && place < layer.end ? words[layer.start] : undefined;
    return word ? { at: word.from, name: word.text, layer } : [];
  });
  const whole = { at: command.from, name: words[0]?.text ?? "", layer: undefined };
  return starts[0]?.at === command.from ? starts : [whole, ...starts];
}

/** Each place where a word of one of the recent `entries` starts with `typed`, newest first. */
function* placesOf(typed: string, entries: readonly string[], options: ShellSyntax, holding = "") {
  let parsed = 0;
  for (let n = entries.length - 1; n >= 0 && n >= entries.length - RECENT; n--) {
    const entry = entries[n] as string;
    if (entry.length > LONGEST_ENTRY || entry === entries[n + 1]) continue;
    for (
      let at = entry.indexOf(typed, 1);
      at > 0 && entry.includes(holding);
      at = entry.indexOf(typed, at + 1)
    ) {
      if (!/[\s|;&(<>]/.test(entry.charAt(at - 1))) continue;
      if (++parsed > MOST_PARSED) return;
      yield { entry, at, context: contextAt(entry, at + typed.length, options) };
    }
  }
}

/** Finds what earlier commands have to offer for the end of one text. */
export class Parts {
  readonly #text: string;
  readonly #entries: readonly string[];
  readonly #options: ShellSyntax;
  readonly #context: CursorContext;
  readonly #starts: readonly Start[];

  constructor(text: string, entries: readonly string[], options: ShellSyntax) {
    this.#text = text;
    this.#entries = entries;
    this.#options = options;
    this.#context = contextAt(text, text.length, options);
    this.#starts = startsAround(this.#context, options).filter(({ at }) => at < text.length);
  }

  /** Earlier commands that continue the one being typed. `starting` gives the entries that start with a text. */
  *commands(starting: (typed: string) => Iterable<string>): Generator<Borrowed> {
    const text = this.#text;
    for (const start of this.#starts) {
      // After a pipe, a command that read one before fits better than one that was given its files.
      const piped = /(?<!\|)\|&?\s*$/.test(text.slice(0, start.at));
      if (piped) yield* this.#inside(start);
      for (const entry of start.at > 0 ? starting(text.slice(start.at)) : []) {
        if (!entry.includes("\n")) yield this.#borrow(entry, 0, entry.length, start.at, start);
      }
      if (!piped) yield* this.#inside(start);
    }
  }

  /** Earlier arguments that continue the word being typed: those of the `same` command, or else of any. */
  *arguments(same: boolean): Generator<Borrowed> {
    const { word, role } = this.#context;
    const command = this.#starts.at(-1);
    if (!word || !command || command.at === word.from || !/^(?:argument|redirection)$/.test(role)) return;
    const typed = word.text;
    if (typed.length < 2 || (!same && typed.startsWith("-"))) return;
    for (const { entry, at, context } of placesOf(
      typed,
      this.#entries,
      this.#options,
      same ? command.name : "",
    )) {
      if (context.word?.from !== at || !/^(?:argument|redirection)$/.test(context.role)) continue;
      const owner = startsAround(context, this.#options).at(-1);
      if (owner?.at !== at && (owner?.name === command.name) === same)
        yield this.#borrow(entry, at, context.word.to, word.from, command);
    }
  }

  *#inside(start: Start): Generator<Borrowed> {
    for (const { entry, at, context } of placesOf(this.#text.slice(start.at), this.#entries, this.#options)) {
      const found = startsAround(context, this.#options).find((other) => other.at === at);
      if (!found) continue;
      // The command of `find -exec` ends before the words of `find` do.
      const early = found.layer && found.layer.end < context.words.length;
      const end = early ? context.words[found.layer.end - 1]?.to : context.command?.to;
      yield this.#borrow(entry, at, end ?? entry.length, start.at, start);
    }
  }

  #borrow(entry: string, at: number, end: number, from: number, command: Start): Borrowed {
    return { line: this.#text.slice(0, from) + entry.slice(at, end), entry, shift: from - at, from, command };
  }
}
