import { type EditorHandle, syntaxOptions } from "@keyline/edit";
import { type Construct, openConstructs, type SyntaxOptions, scanStatus } from "@keyline/syntax";
import { keyFor } from "../key-for.ts";
import type { Say } from "../messages.ts";

/** The word that has to come in a construct before its body can. */
const BODY_WORDS: Readonly<Record<string, string>> = { fi: "then", done: "do", esac: "in" };

const AFTER_BACKSLASH = /\\\n[ \t]*$/;

function describe(say: Say, text: string, open: Construct | undefined, options: SyntaxOptions): string {
  if (!open) return say(AFTER_BACKSLASH.test(text) ? "openBackslash" : "openCommand");
  const { kind, opener, closer } = open;
  if (kind.endsWith("-quote")) return say("openQuote", { opener, closer });
  if (kind === "here-document") return say("openDocument", { closer });
  if (kind === "function") return say("openFunction");
  if (kind === "continuation") return say(opener === "\\" ? "openBackslash" : "openOperator", { opener });
  const next = BODY_WORDS[closer];
  return next && !opensBody(text, closer, options)
    ? say("openNeeds", { opener, next, closer })
    : say("openConstruct", { opener, closer });
}

/** Whether a command and then `closer` could follow. */
function opensBody(text: string, closer: string, options: SyntaxOptions): boolean {
  return scanStatus(`${text}\n${closer === "esac" ? "" : ":\n"}${closer}`, options) !== "error";
}

/** The hint for `text`, a command of several lines. Undefined when nothing is open. */
export function whatIsOpen(editor: EditorHandle, say: Say, text: string): string | undefined {
  const options = syntaxOptions(editor.shell.facts);
  const continued = editor.request?.continues !== undefined;
  // On the empty line after a backslash, Enter runs the command, and yet it looks unfinished.
  const unfinished =
    scanStatus(text, options) === "incomplete" ||
    (AFTER_BACKSLASH.test(text) && scanStatus(text.trimEnd(), options) === "incomplete");
  if (!unfinished) return undefined;

  const inserts = !continued && editor.options.get("edit_multiline_enter") === "insert";
  const run = inserts
    ? keyFor(editor, (widget) => /^(\w+\/|vi-command\/)?accept-line$/.test(widget))
    : "Enter";
  const cancel = keyFor(editor, (widget) => widget.endsWith("discard-line"));
  const open = openConstructs(text, options).find(({ kind }) => kind !== "case-item");
  return [
    describe(say, text, open, options),
    run && say("thenRuns", { key: run }),
    cancel &&
      say("cancels", {
        key: cancel.replace(/^C-(\w)$/, (_, letter: string) => `Ctrl-${letter.toUpperCase()}`),
      }),
  ]
    .filter(Boolean)
    .join(" ");
}
