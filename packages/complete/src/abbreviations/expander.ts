import { styleFromGvalue } from "@keyline/canvas";
import {
  type AbbreviationChoice,
  absolutePath,
  type Candidate,
  type EditorHandle,
  files,
  type Offset,
  pathCommands,
  requireBash,
} from "@keyline/edit";
import { type CursorContext, contextAt, literalValue, parseWord, quoteRest } from "@keyline/syntax";
import type { Abbreviation, Abbreviations } from "./table.ts";

/** What an expansion did: `menu` means that the user now chooses among several words, and `placed` that the cursor waits inside. */
export type Expanded = "inline" | "text" | "menu" | "placed" | undefined;

const WORD_ROLES = /^(?:command|argument|assignment|redirection|condition|array-element|for-word|keyword)$/;
/** A reference that a space would go on, as in `!?two words?` and `!!:s/a b/c/`, or one that only prints. */
const UNFINISHED_REFERENCE = /^[?#]|:[ga]?[sp]/;

/** What the code of a dynamic abbreviation may set for its own menu. */
const MENU_OPTIONS = ["sabbrev_menu_style", "sabbrev_menu_opts"];

/** One candidate for each distinct word. */
function candidatesOf(choices: readonly AbbreviationChoice[]): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const { text, description, style } of choices) {
    if (candidates.has(text)) continue;
    candidates.set(text, { text, description, style: style === undefined ? style : styleFromGvalue(style) });
  }
  return [...candidates.values()];
}

/** Expands what stands before the cursor. */
export class Expander {
  /** The words of a dynamic abbreviation, while its menu is being opened. */
  choices: readonly Candidate[] = [];
  readonly #editor: EditorHandle;
  readonly #table: Abbreviations;

  constructor(editor: EditorHandle, table: Abbreviations) {
    this.#editor = editor;
    this.#table = table;
  }

  /** Expands the longest abbreviation at the cursor. For a `slash` only `~name` counts, and loses a final slash. */
  async abbreviation(slash = false): Promise<Expanded> {
    const { text, cursor } = this.#editor.state;
    const context = this.#context();
    const [found] = this.#table
      .endingAt(text, cursor)
      .filter((one) => context && this.#fits(one, context) && (!slash || /^[wm]~/.test(one.kind + one.name)))
      .sort((a, b) => b.name.length - a.name.length || "wmsil".indexOf(a.kind) - "wmsil".indexOf(b.kind));
    if (!found || !context) return undefined;
    const from = cursor - found.name.length;
    const put = (value: string): void => this.#replace(from, slash ? value.replace(/\/$/, "") : value);
    const place = found.marker === undefined || slash ? -1 : found.value.indexOf(found.marker);
    if (found.marker !== undefined && place >= 0) {
      put(found.value.replace(found.marker, ""));
      this.#editor.dispatch({ cursor: from + place });
      return "placed";
    }
    if (found.kind === "s") this.#replace(context.from, `${found.value} ${text.slice(context.from, cursor)}`);
    else if (found.kind !== "m") put(found.value);
    else {
      const { options } = this.#editor;
      for (const name of MENU_OPTIONS) options.reset(name);
      const [first, ...others] = await this.#run(found);
      if (first === undefined) return undefined;
      put(others.length > 0 ? "" : quoteRest(first.text, 0, undefined));
      if (others.length > 0) return this.#offer([first, ...others]);
    }
    return found.kind === "i" ? "inline" : "text";
  }

  /** Expands the history references in the word before the cursor, unless Bash would then run something else. */
  async history(): Promise<Expanded> {
    const { state, shell } = this.#editor;
    const context = this.#context();
    const event = shell.facts.variables.get("histchars")?.charAt(0) ?? "!";
    if (!context?.word || !shell.facts.options.has("histexpand") || event === "") return undefined;
    // The user counts on Enter to hold such a line back.
    if (shell.facts.options.has("histverify")) return undefined;
    const { from } = context.word;
    const word = state.text.slice(from, state.cursor);
    const [, ...references] = word.replace(/\\.|'[^']*'|(?:\$\{?|\[)!/gs, "").split(event);
    if (!references.some((rest) => /^[^=("]/.test(rest)) && !word.includes(event + event)) return undefined;
    if (references.some((rest) => UNFINISHED_REFERENCE.test(rest))) return undefined;
    return this.#expandHistory(from, state.cursor, event);
  }

  /** Expands the history references of the whole line, unless Bash would then run something else. */
  async historyOfLine(): Promise<Expanded> {
    const { state, shell } = this.#editor;
    const [event = "!", quick = "^"] = shell.facts.variables.get("histchars") ?? "";
    const { text } = state;
    const refers = text.includes(event) || text.startsWith(quick);
    if (!refers || !shell.facts.options.has("histexpand") || /:p|\n/.test(text)) return undefined;
    return this.#expandHistory(0, text.length, event);
  }

  /** Replaces an alias in the place of a command by its text. */
  alias(): Expanded {
    const command = this.#command();
    const value = command && this.#editor.shell.facts.aliases.get(command.text);
    if (!command || !value) return undefined;
    // Bash would expand `ls` in `ls --color` a second time.
    const again = value.split(/\s/)[0] === command.text;
    this.#replace(command.from, (again ? "\\" : "") + value.trimEnd());
    return "text";
  }

  /** Puts `cd` before a directory that stands in the place of a command. */
  async autocd(): Promise<Expanded> {
    const { shell } = this.#editor;
    const command = this.#command();
    if (!command) return undefined;
    const home = /^~(?=\/|$)/.test(command.text) ? shell.facts.variables.get("HOME") : undefined;
    const rest = literalValue(parseWord(command.text.slice(home ? 1 : 0)));
    if (rest === undefined) return undefined;
    const name = (home ?? "") + rest;
    const found = await files.stat(absolutePath(shell.facts.directory, name)).catch(() => undefined);
    if (!found?.isDirectory() || (await shell.commandKinds([name]))[0]) return undefined;
    if (!name.includes("/") && (await pathCommands.find(name, shell.facts))) return undefined;
    this.#replace(command.from, `cd ${name.startsWith("-") ? "-- " : ""}${command.text}`);
    return "text";
  }

  /** Runs the user's function `ble/complete/expand:NAME`, which edits `_ble_edit_str` and `_ble_edit_ind`. */
  async custom(name: string, occasion: string): Promise<Expanded> {
    const editor = this.#editor;
    const { text, cursor } = editor.state;
    const code = `builtin declare -F -- "$1" || return; local _ble_edit_str=$2 _ble_edit_ind=\${#3}
      "$1" "$4"; reply=("$_ble_edit_str" "\${_ble_edit_str:0:_ble_edit_ind}")`;
    const args = [`ble/complete/expand:${name}`, text, text.slice(0, cursor), occasion];
    const [changed = text, head = ""] = (await editor.shell.evaluate(code, args)).reply;
    if (changed !== text) {
      editor.dispatch({
        changes: { from: 0, to: editor.state.text.length, insert: changed },
        cursor: head.length,
      });
    }
    return editor.state.text === text ? undefined : "text";
  }

  async #expandHistory(from: Offset, to: Offset, event: string): Promise<Expanded> {
    const { state, shell } = this.#editor;
    const source = state.text.slice(from, to);
    const expanded = await requireBash(shell).expandHistory(source);
    const insert = "text" in expanded ? expanded.text : source;
    // Bash would expand what is left of the character once more.
    if (insert === source || insert.includes(event)) return undefined;
    this.#editor.dispatch({ changes: { from, to, insert }, cursor: from + insert.length });
    return "text";
  }

  /** The place of the cursor, unless it is inside quotes, a comment or a here document, or after a backslash. */
  #context(): CursorContext | undefined {
    const { text, cursor } = this.#editor.state;
    const { aliases, options } = this.#editor.shell.facts;
    const syntax = { aliases, extglob: options.has("extglob") };
    // At `PS2`, the line may lie inside a quotation or a here document.
    const earlier = this.#editor.request?.continues;
    const outer = earlier === undefined ? undefined : contextAt(earlier, earlier.length, syntax);
    if (outer?.quote || outer?.role === "here-document") return undefined;
    const context = contextAt(text, cursor, syntax);
    const escaped = /(?<!\\)(?:\\\\)*\\$/.test(text.slice(context.from, cursor));
    return context.quote || escaped || /^(?:comment|here-document)$/.test(context.role) ? undefined : context;
  }

  #command(): { from: Offset; text: string } | undefined {
    const { text, cursor } = this.#editor.state;
    const context = this.#context();
    const whole = context?.role === "command" && context.from < cursor && context.to <= cursor;
    return whole ? { from: context.from, text: text.slice(context.from, cursor) } : undefined;
  }

  #fits({ kind, name }: Abbreviation, context: CursorContext): boolean {
    const { text, cursor } = this.#editor.state;
    const from = cursor - name.length;
    if (kind === "i") return true;
    if (kind === "l") return text.slice(text.lastIndexOf("\n", from) + 1, from).trim() === "";
    if (kind === "s") return context.role === "command" && from - 1 > context.from;
    if (!WORD_ROLES.test(context.role) || from < context.from) return false;
    // The value of `NAME=` or `--option=` counts as a word, and so does each part of it between colons.
    const lead = text.slice(context.from, from);
    return lead === "" || (context.role === "assignment" ? /:$/ : /^[\w-]+\+?=(?:.*:)?$/).test(lead);
  }

  #replace(from: Offset, insert: string): void {
    const editor = this.#editor;
    // A step of its own, so that undo brings the name back.
    editor.dispatch({
      changes: { from, to: editor.state.cursor, insert },
      cursor: from + insert.length,
      undo: "step",
    });
  }

  async #run({ name, value }: Abbreviation): Promise<Candidate[]> {
    const editor = this.#editor;
    const { shell, state } = editor;
    const bash = requireBash(shell);
    const line = { text: state.text, cursor: state.cursor, mark: state.mark };
    const choices = await editor.interruptible(
      async (signal) =>
        (await bash.abbreviationApart(value, name, signal)) ??
        editor.borrowTerminal(() => bash.abbreviationOnTerminal(value, name, line), "keep", { raw: true }),
    );
    return choices && editor.state.text === state.text ? candidatesOf(choices) : [];
  }

  async #offer(choices: readonly Candidate[]): Promise<Expanded> {
    const [style, flags = ""] = MENU_OPTIONS.map((name) => this.#editor.options.get(name));
    const how = flags.split(":").includes("enter_menu") ? "enter_menu" : "show_menu";
    this.choices = choices;
    try {
      await this.#editor.call("complete", {
        args: [`${how}:context=sabbrev-choices${style ? `:menu-style=${style}` : ""}`],
      });
    } finally {
      this.choices = [];
    }
    return "menu";
  }
}
