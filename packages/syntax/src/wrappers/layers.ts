import { splitWords } from "../text/split.ts";
import type { Word } from "../types.ts";
import { type CommandLookup, type CommandPath, WRAPPERS, type Wrapper } from "./table.ts";

/** As much of a {@link Word} as it takes to find a command in it. */
export type CommandWord = Pick<Word, "text" | "value">;

/** One command in a list of words: the whole, or one that a wrapper such as `sudo` runs. */
export interface CommandLayer {
  /** The index of its name. */
  readonly start: number;
  /** The index after its last argument. */
  readonly end: number;
  /** The name of the command that runs it; undefined for the outermost. */
  readonly wrapper: string | undefined;
  readonly lookup: CommandLookup;
  readonly path: CommandPath;
  /** Whether its name may be an alias: at the start, and after an alias that ends in a blank. */
  readonly aliased: boolean;
  /** Whether it runs on another machine or in a container, so that this one can say nothing of its words. */
  readonly remote: boolean;
  /** Whether it starts in another directory, so that relative paths name other files. */
  readonly moved: boolean;
}

/** The shell's aliases, through which a wrapper is recognised, as in `alias s=sudo`. */
export interface LayerOptions {
  readonly aliases?: ReadonlyMap<string, string> | undefined;
}

/** A word after alias expansion. One that an alias supplied has the index of that alias. */
interface Item {
  readonly text: string;
  readonly index: number;
  readonly aliased: boolean;
}

const DEEPEST = 16;

function expandAliases(words: readonly CommandWord[], { aliases }: LayerOptions): Item[] {
  const items: Item[] = [];
  let aliased = true;
  for (const [index, { text, value }] of words.entries()) {
    let texts = [value ?? text];
    let goesOn = false;
    const seen = new Set<string>();
    for (let name = text; aliased && !seen.has(name); name = texts[0] ?? "") {
      const alias = aliases?.get(name);
      const split = alias === undefined ? undefined : splitWords(alias);
      // An alias that holds an operator is more than the start of this command.
      if (!alias || !split || /[;&|\n]/.test(alias)) break;
      goesOn ||= /\s$/.test(alias);
      seen.add(name);
      texts = [...split.words, ...texts.slice(1)];
    }
    while (seen.size > 0 && /^\w+=/.test(texts[0] ?? "")) texts.shift();
    for (const each of texts) items.push({ text: each, index, aliased });
    aliased = goesOn;
  }
  return items;
}

/** Whether `option`, a letter or a long name after `--`, is in `list`. */
function listed(list: string | undefined, option: string): boolean {
  const [letters = "", ...names] = list?.split(" ") ?? [];
  return option.length === 1 ? letters.includes(option) : names.includes(option.slice(2));
}

function takesValue({ flags, valued }: Wrapper, option: string): boolean {
  return flags === undefined ? listed(valued, option) : !listed(flags, option);
}

/** Adds the options in `word` to `seen`, and tells whether the next word is the value of the last. */
function readOptions(wrapper: Wrapper, word: string, seen: string[]): boolean {
  if (word.startsWith("--")) {
    const [name = ""] = word.split("=", 1);
    seen.push(name);
    return name === word && takesValue(wrapper, name);
  }
  for (let at = 1; at < word.length; at++) {
    const letter = word.charAt(at);
    seen.push(letter);
    if (wrapper.attached?.includes(letter)) break;
    if (takesValue(wrapper, letter)) return at === word.length - 1;
  }
  return false;
}

/** Where a wrapper's command is in `texts`, and the options that came before it. */
interface Found {
  readonly wrapper: Wrapper;
  readonly start: number;
  readonly end: number;
  readonly seen: readonly string[];
}

function endOf({ until }: Wrapper, texts: readonly string[], start: number, limit: number): number {
  for (let at = start; until && at < limit; at++) {
    const text = texts[at] ?? "";
    if (until.includes(text) && (text !== "+" || texts[at - 1] === "{}")) return at;
  }
  return limit;
}

/** The commands that `wrapper` runs, whose own arguments are `texts` from `from` up to `limit`. */
function commandsOf(wrapper: Wrapper, texts: readonly string[], from: number, limit: number): Found[] {
  const found: Found[] = [];
  const seen: string[] = [];
  let operands = wrapper.operands ?? 0;
  let options = true;
  for (let at = from; at < limit; at++) {
    const text = texts[at] ?? "";
    if (wrapper.after) {
      if (!wrapper.after.includes(text)) continue;
      const start = at + 1;
      at = endOf(wrapper, texts, start, limit);
      found.push({ wrapper, start, end: at, seen: [text] });
    } else if (options && text === "--") options = false;
    else if (options && text.startsWith("-")) at += Number(readOptions(wrapper, text, seen));
    else if (wrapper.assignments && /^[^=/]+=/.test(text)) seen.push(text);
    else if (operands-- > 0) options &&= wrapper.lateOptions === true;
    else if (wrapper.subcommands) {
      const inner = Object.hasOwn(wrapper.subcommands, text) ? wrapper.subcommands[text] : undefined;
      return inner ? commandsOf(inner, texts, at + 1, limit) : [];
    } else {
      const idle = seen.some((each) => /^--(help|version)$/.test(each) || listed(wrapper.idle, each));
      return idle ? [] : [{ wrapper, start: at, end: endOf(wrapper, texts, at, limit), seen }];
    }
  }
  return found.filter(({ start, end }) => start < end);
}

/** What the command that `name` runs takes over from `outer`, and what the wrapper and its options change. */
function surroundings(
  outer: CommandLayer,
  name: string,
  { wrapper, seen }: Found,
): Omit<CommandLayer, "start" | "end" | "aliased"> {
  const given = (list: string | undefined): boolean => seen.some((option) => listed(list, option));
  const viaShell = given(wrapper.viaShell);
  const unknown = outer.path === "unknown" || viaShell || seen.some((each) => each.startsWith("PATH="));
  return {
    wrapper: name,
    lookup: viaShell ? "builtin-or-program" : (wrapper.lookup ?? "program"),
    path: unknown ? "unknown" : (wrapper.path ?? outer.path),
    remote: outer.remote || wrapper.remote === true || given(wrapper.leaves),
    moved: outer.moved || wrapper.moves === true || given(wrapper.moves) || /^-\w+dir$/.test(seen[0] ?? ""),
  };
}

/**
 * The commands in `words`, which are a simple command's name and arguments: first the whole, and then each
 * that a wrapper runs, outer before inner. `sudo -u me nice make` has three. Nothing is run or looked up.
 */
export function commandLayers(words: readonly CommandWord[], options: LayerOptions = {}): CommandLayer[] {
  const whole: CommandLayer = {
    start: 0,
    end: words.length,
    wrapper: undefined,
    lookup: "shell",
    path: "same",
    aliased: true,
    remote: false,
    moved: false,
  };
  const layers = [whole];
  const items = expandAliases(words, options);
  const texts = items.map(({ text }) => text);
  const descend = (outer: CommandLayer, start: number, end: number, depth: number): void => {
    const name = texts[start]?.replace(/^.*\//s, "") ?? "";
    const wrapper = Object.hasOwn(WRAPPERS, name) ? WRAPPERS[name] : undefined;
    if (!wrapper || depth > DEEPEST) return;
    for (const found of commandsOf(wrapper, texts, start + 1, end)) {
      const { index, aliased } = items[found.start] as Item;
      const layer = {
        ...surroundings(outer, name, found),
        start: index,
        end: items[found.end]?.index ?? words.length,
        aliased,
      };
      // A command that an alias supplies has no word of its own, but the words after the alias are remote with it.
      const supplied = items[found.start - 1]?.index === index;
      const first = supplied ? index + 1 : index;
      if ((!supplied || layer.remote) && first < layer.end && layers.at(-1)?.start !== first)
        layers.push({ ...layer, start: first });
      descend(layer, found.start, found.end, depth + 1);
    }
  };
  descend(whole, 0, items.length, 0);
  return layers;
}

/** The innermost command that the word at `index` of `words` belongs to. Its `start` is `index` for a name. */
export function commandAt(
  words: readonly CommandWord[],
  index: number,
  options?: LayerOptions,
): CommandLayer {
  const layers = commandLayers(words, options);
  return layers.findLast(({ start, end }) => start <= index && index < end) ?? (layers[0] as CommandLayer);
}
