import type { CompletionRequest, EditorHandle, Offset } from "@keyline/edit";
import { type CursorContext, contextAt, parseWord, quoteAfter } from "@keyline/syntax";
import { type Fold, foldFor } from "../words/matching.ts";
import { TypedWord } from "../words/typed.ts";
import type { Settings } from "./settings.ts";

/** The cursor's place in the line, as one completion sees it. */
export class Place {
  readonly editor: EditorHandle;
  readonly settings: Settings;
  readonly text: string;
  readonly cursor: Offset;
  readonly context: CursorContext;
  readonly purpose: CompletionRequest["purpose"];
  readonly signal: AbortSignal;
  readonly fold: Fold;
  readonly #typed = new Map<Offset, TypedWord>();

  constructor(
    editor: EditorHandle,
    settings: Settings,
    purpose: Place["purpose"],
    signal: AbortSignal,
    line: Pick<Place, "text" | "cursor"> = editor.state,
  ) {
    this.editor = editor;
    this.settings = settings;
    this.purpose = purpose;
    this.signal = signal;
    this.text = line.text;
    this.cursor = line.cursor;
    this.fold = foldFor(settings.isOn("completion-ignore-case"), settings.isOn("completion-map-case"));
    const context = contextAt(this.text, this.cursor, {
      extglob: settings.shopt("extglob"),
      interactiveComments: settings.shopt("interactive_comments"),
      aliases: editor.shell.facts.aliases,
    });
    const before = this.text.slice(0, this.cursor);
    if (context.role === "subscript") context.from = before.lastIndexOf("[") + 1;
    else if (context.role === "comment" || context.role === "here-document") {
      while (/[^\s#]/.test(before[context.from - 1] ?? " ")) context.from--;
    }
    this.context = context;
  }

  /** What sources are asked. */
  get request(): CompletionRequest {
    const { editor, text, cursor, context, purpose, signal } = this;
    return { editor, text, cursor, context, purpose, signal, prefix: this.typed().name };
  }

  /** The place in another line, which has `code` between `from` and the cursor. */
  rewritten(from: Offset, code: string): Place {
    const head = this.text.slice(0, from) + code;
    const line = { text: head + this.text.slice(this.cursor), cursor: head.length };
    return new Place(this.editor, this.settings, this.purpose, this.signal, line);
  }

  /** Whether the word takes text from the history, as `!$` does. Its `$` or `:` then starts no name. */
  get inHistoryExpansion(): boolean {
    const { word } = this.context;
    if (!word || !this.settings.shopt("histexpand")) return false;
    const parts = parseWord(this.text.slice(word.from, this.cursor), { historyExpansion: true });
    return parts.some((part) => part.kind === "unsafe" && part.reason === "history");
  }

  /** What has been typed from `start` to the cursor. */
  typed(start: Offset = this.context.from): TypedWord {
    const from = Math.max(0, Math.min(start, this.cursor));
    let typed = this.#typed.get(from);
    if (!typed) {
      const opening = quoteAfter(this.text.slice(this.context.from, from));
      typed = new TypedWord(this.text.slice(from, this.cursor), from, opening);
      this.#typed.set(from, typed);
    }
    return typed;
  }

  /** The offset after the last unquoted one of `characters` between `from` and the cursor. */
  afterLast(characters: string, from: Offset): Offset | undefined {
    const { source, parts, opening } = this.typed(from);
    for (const part of parts.toReversed()) {
      if (part.kind !== "literal" || part.quoted) continue;
      const shift = opening?.length ?? 0;
      for (let at = part.to - shift - 1; at >= Math.max(0, part.from - shift); at--) {
        if (characters.includes(source.charAt(at)) && source[at - 1] !== "\\") return from + at + 1;
      }
    }
    return undefined;
  }
}
