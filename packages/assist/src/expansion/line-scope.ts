import { type Range, type Shell, syntaxOptions, type Variable } from "@keyline/edit";
import { type Analysis, type Call, callsIn, type Word } from "@keyline/syntax";
import { expandWord } from "./expand-word.ts";
import type { LiveShell } from "./live-shell.ts";
import { giveUp, type Surroundings } from "./surroundings.ts";

const MOVES = /^(cd|pushd|popd)$/;
/** Builtins after which any variable, option or directory may be different. */
const CHANGES_ALL = /^(source|\.|eval|shopt)$/;
/** Builtins that set the variables which their arguments name. */
const SETS_NAMES =
  /^(read|mapfile|readarray|getopts|printf|unset|let|declare|typeset|local|export|readonly|wait)$/;
const SETS_ITS_OWN = /^(REPLY|MAPFILE|OPTARG|OPTIND|BASH_REMATCH|COPROC)$/;

/** Whether `inner` lies in `outer`. */
export const within = (inner: Range, outer: Range): boolean =>
  outer.from <= inner.from && inner.to <= outer.to;

/** Something in the line that changes the shell for the words after `from`. */
interface Effect {
  readonly from: number;
  readonly on: "all" | "directory" | "variable";
  readonly name?: string;
}

function effectsOfCall({ name, args }: Call, isFunction: boolean, alias: string | undefined): Effect[] {
  const from = (args.at(-1) ?? name).to;
  const commands = [name.value ?? "", ...(alias?.split(/[\s;&|]+/) ?? [])];
  const flags = args.map(({ text }) => text).join(" ");
  if (commands.some((each) => MOVES.test(each))) return [{ from, on: "directory" }];
  const setsOptions =
    name.value === "set" && /(^| )[-+]\w*[fuB]|noglob|nounset|braceexpand|posix/.test(flags);
  const refers = SETS_NAMES.test(name.value ?? "") && name.value !== "read" && /(^| )-\w*n/.test(flags);
  if (isFunction || setsOptions || refers || commands.some((each) => CHANGES_ALL.test(each)))
    return [{ from, on: "all" }];
  if (!SETS_NAMES.test(name.value ?? "") || (name.value === "printf" && !flags.startsWith("-v"))) return [];
  if (args.some(({ role, text }) => role === "argument" && /^"?[$`]/.test(text)) && name.value !== "printf")
    return [{ from, on: "all" }];
  const names = args.flatMap(
    ({ text, assigns }) => assigns?.name ?? text.replace(/^-v/, "").match(/\w+/g) ?? [],
  );
  return names.map((each) => ({ from, on: "variable", name: each }));
}

/** Tells what the shell will be like when it comes to a place in the line, as far as that is certain. */
export class LineScope {
  readonly calls: readonly Call[];
  readonly #live: LiveShell;
  readonly #text: string;
  readonly #analysis: Analysis;
  readonly #effects: Effect[] = [];
  /** The plain assignments with which the line starts. They are sure to be made. */
  readonly #opening: Word[] = [];

  private constructor(live: LiveShell, text: string, analysis: Analysis) {
    this.#live = live;
    this.#text = text;
    this.#analysis = analysis;
    this.calls = callsIn(analysis.words, syntaxOptions(live.facts));
  }

  /** The scope of `text`, of which `analysis` is the parse. */
  static async of(
    shell: Shell,
    live: LiveShell,
    text: string,
    analysis: Analysis,
    signal: AbortSignal,
  ): Promise<LineScope> {
    const scope = new LineScope(live, text, analysis);
    const own = scope.calls.filter(({ wrapper }) => !wrapper || /^(builtin|command)$/.test(wrapper));
    const names = own.map(({ name }) => name.value ?? "");
    const kinds = own.length > 1 ? await shell.commandKinds(names, signal) : [];
    const defined = new Set(
      analysis.words.flatMap(({ role, value }) => (role === "function-name" ? value : [])),
    );
    for (const [at, call] of own.entries()) {
      const isFunction = kinds[at] === "function" || defined.has(call.name.value);
      scope.#effects.push(...effectsOfCall(call, isFunction, live.facts.aliases.get(call.name.text)));
      if (live.facts.options.has("autocd") && call.args.length === 0 && !kinds[at])
        scope.#effects.push({ from: call.name.to, on: "directory" });
    }
    scope.#findAssignments();
    return scope;
  }

  /** Whether the line may have changed the directory by `offset`. */
  hasMoved(offset: number): boolean {
    return this.#before(offset).some(({ on }) => on !== "variable");
  }

  /** Whether the line may have changed the variable `name` by `offset`. */
  hasChanged(name: string, offset: number): boolean {
    if (/^(OLD)?PWD$/.test(name) && this.hasMoved(offset)) return true;
    const late = this.#analysis.commands.some(({ to }) => to <= offset) || this.#horizon(offset) > offset;
    if (late && (name === "?" || SETS_ITS_OWN.test(name))) return true;
    return this.#before(offset).some((effect) => effect.on === "all" || effect.name === name);
  }

  /** The variable `name` at `offset`. */
  async variable(name: string, offset: number): Promise<Variable> {
    const value = await this.at(offset).value(name);
    return { value, attributes: (await this.#live.variable(name)).attributes };
  }

  /** What the word at `offset` is expanded with. */
  at(offset: number): Surroundings {
    const live = this.#live;
    const value = async (name: string): Promise<string | undefined> => {
      // Almost nothing leaves a changed IFS behind, and without it no value could be split.
      const changed =
        name === "IFS"
          ? this.#before(offset).some((each) => each.name === name)
          : this.hasChanged(name, offset);
      if (changed) giveUp("changed");
      const given = this.#opening.findLast(({ assigns, to }) => assigns?.name === name && to < offset);
      if (!given) return live.value(name);
      if (/[^x]/.test((await live.variable(name)).attributes)) giveUp("changed");
      return (await expandWord(given, this.#text, this.at(given.from))).words[0];
    };
    const isGiven = (name: string): boolean =>
      this.hasChanged(name, offset) ||
      this.#opening.some(({ assigns, to }) => assigns?.name === name && to < offset);
    return {
      facts: live.facts,
      value,
      elements: async (name) => (isGiven(name) ? giveUp("changed") : live.elements(name)),
      home: async (user) => {
        const changed =
          user === ""
            ? this.#before(offset).some(({ name }) => name === "HOME")
            : /^[-+\d]/.test(user) && this.hasMoved(offset);
        if (changed) giveUp("changed");
        return user === "" && this.#opening.some(({ assigns }) => assigns?.name === "HOME")
          ? value("HOME")
          : live.home(user);
      },
      glob: async (pattern) => {
        const changed = isGiven("GLOBIGNORE") || (pattern[0] !== "/" && this.hasMoved(offset));
        return changed ? giveUp("changed") : live.glob(pattern);
      },
    };
  }

  /** Up to where the line may have run before `offset` does: a loop runs again, and a function at any time. */
  #horizon(offset: number): number {
    const outer = this.#analysis.commands.filter(({ from, to }) => from <= offset && offset < to);
    if (outer.some(({ kind }) => kind === "function")) return Number.POSITIVE_INFINITY;
    const isItem = this.#analysis.words.some(({ role, from }) => role === "for-item" && from === offset);
    const loops = outer.filter(({ kind }) => kind === "for" || kind === "while");
    return (isItem ? loops.slice(0, -1) : loops)[0]?.to ?? offset;
  }

  #before(offset: number): Effect[] {
    const horizon = this.#horizon(offset);
    if (horizon === Number.POSITIVE_INFINITY) return [{ from: 0, on: "all" }];
    return this.#effects.filter(({ from }) => from <= horizon);
  }

  #findAssignments(): void {
    const text = this.#text;
    const { words, variables, commands } = this.#analysis;
    let end = 0;
    for (const word of words) {
      if (word.from < end) continue;
      const plain = word.role === "assignment" && !word.command && /^\w+=(?!\()/.test(word.text);
      const sure =
        /^(?:[\s;]|&&)*$/.test(text.slice(end, word.from)) &&
        !/^\s*(?:&(?!&)|\|(?!\|))/.test(text.slice(word.to));
      if (!plain || !sure) break;
      this.#opening.push(word);
      end = word.to;
    }
    for (const { name, from, to, assigned, arithmetic } of variables) {
      const word = assigned ? words.find((each) => each.from === from) : undefined;
      if (word && this.#opening.includes(word)) continue;
      const changes = arithmetic
        ? /^(?:\[.*?\])?\s*(?:\+\+|--|(?:[-+*/%&|^]|<<|>>)?=(?!=))/.test(text.slice(to, to + 80)) ||
          /(?:\+\+|--)\s*$/.test(text.slice(Math.max(0, from - 8), from))
        : text[from - 1] === "{" && /^:?=/.test(text.slice(to, to + 2));
      if (!assigned && !changes) continue;
      // A command's words are expanded before the assignments in front of it are made.
      const command = word?.command && commands.findLast((each) => within(word, each));
      this.#effects.push({ from: command?.to ?? (word?.assigns ? word.to : to), on: "variable", name });
    }
  }
}
