// What Enter needs to know of Bash's grammar: whether the command is finished, and how its next line is
// indented. `accept.ts` asks through the `languages` point, and decides.

import { type Indentation, indentAt, scanStatus } from "@keyline/syntax";
import { languages } from "../contracts/language.ts";
import { syntaxOptions } from "../contracts/syntax-options.ts";
import { isSubprompt } from "../core/host/line.ts";
import type { Plugin } from "../core/plugins/plugin.ts";
import type { Change } from "../core/state/change.ts";
import type { EditorState } from "../core/state/state.ts";

const TAB_WIDTH = 8;
const WIDEST_INDENT = 64;
/** Each indented line costs a scan of the text above it, so Enter leaves a text of more code units as it is. */
const LONGEST_UNINDENTED = 4000;
/** For the same reason, new lines in a text of more code units are not indented. */
const LONGEST_INDENTED = 20_000;

/** Makes Enter open an indented line in an incomplete command, and closing words dedent. It needs no parser. */
export const languagePlugin: Plugin = {
  name: "language",
  setup(api) {
    const { editor, shell } = api;
    const automatic = api.option({
      name: "edit_auto_indent",
      type: "flag",
      default: "1",
      description: "Indents a new line inside an open construct, and dedents closing words.",
    });
    const width = api.option({
      name: "indent_offset",
      type: "integer",
      default: "4",
      description: "The columns of one level of indentation.",
    });
    const tabs = api.option({
      name: "indent_tabs",
      type: "integer",
      default: "1",
      description: "Unless it is 0, indentation may use a tab for 8 columns.",
    });
    /** The text just after Enter indented a line. A blank that is typed next replaces that indentation. */
    let fresh: { readonly text: string; readonly from: number; readonly to: number } | undefined;
    /** The start of the line that was dedented for its first word, which may yet grow from `fi` to `find`. */
    let dedented: number | undefined;
    /** Whether Enter has indented a line of this command. */
    let indented = false;
    api.keep("indentation", {
      save: () => ({ fresh, dedented, indented }),
      resume: (saved) => {
        ({ fresh, dedented, indented } = saved);
      },
    });

    const proper = (text: string, offset: number): Indentation | undefined => {
      const columns = Math.max(0, Math.min(width.value ?? 0, WIDEST_INDENT));
      const unit =
        tabs.value && columns % TAB_WIDTH === 0 ? "\t".repeat(columns / TAB_WIDTH) : " ".repeat(columns);
      return indentAt(text, offset, { ...syntaxOptions(shell.facts), unit });
    };
    const indentation = (text: string, offset: number): Indentation | undefined =>
      automatic.value && !isSubprompt(editor.request) && text.length <= LONGEST_INDENTED
        ? proper(text, offset)
        : undefined;
    const reindent = (text: string, { from, to, indent }: Indentation): Change[] =>
      text.slice(from, to) === indent ? [] : [{ from, to, insert: indent }];

    const newline = ({ text, cursor }: EditorState): Change[] | undefined => {
      const next = indentation(`${text.slice(0, cursor)}\n${text.slice(cursor)}`, cursor + 1);
      if (!next) return undefined;
      indented ||= next.indent !== "";
      const insert = `\n${next.indent.slice(next.to - next.from)}`;
      const to = cursor + insert.length;
      fresh = { text: text.slice(0, cursor) + insert + text.slice(cursor), from: cursor + 1, to };
      return [{ from: cursor, to: cursor, insert }];
    };
    // Without lithist, Bash joins the lines for its history, and would keep each indentation as a gap.
    const unindent = (text: string): string => {
      if (!indented || shell.facts.options.has("lithist") || text.length > LONGEST_UNINDENTED) return text;
      return text.replace(/(?<=\n)[ \t]+/g, (blanks: string, at: number) =>
        proper(text, at)?.indent === blanks ? "" : blanks,
      );
    };
    api.contribute(languages, {
      // Without cmdhist, Bash is to get each line by itself, as an entry of its own in the history.
      isIncomplete: (text) =>
        !isSubprompt(editor.request) &&
        shell.facts.options.has("cmdhist") &&
        scanStatus(text, syntaxOptions(shell.facts)) === "incomplete",
      newline,
      unindent,
    });

    /** Follows a change to the first word of a line. `ended` says that no more of the word will come. */
    const dedent = (ended: boolean): void => {
      const { text, cursor } = editor.state;
      if (text.length > LONGEST_INDENTED) return;
      const start = text.lastIndexOf("\n", cursor - 1) + 1;
      const word = start > 0 ? /^[ \t]*(\S{1,5}[ \t]?)$/.exec(text.slice(start, cursor))?.[1] : undefined;
      // `do` mostly turns out to be `done` or `docker`.
      if (word === undefined || (word === "do") !== ended) return;
      const line = indentation(text, cursor);
      if (!line || !(line.closing || dedented === start)) return;
      dedented = line.closing ? start : undefined;
      editor.dispatch({ changes: reindent(text, line) });
    };
    api.advise("newline", (_call, proceed) => {
      if (!editor.state.selecting) dedent(true);
      return proceed();
    });
    /** Text that brings its own indentation, as from a terminal that does not mark pastes, keeps just that. */
    const yieldToBlank = ({ text, from, to }: NonNullable<typeof fresh>): void => {
      if (from < to && editor.state.text === `${text.slice(0, to)} ${text.slice(to)}`)
        editor.dispatch({ changes: { from, to, insert: "" } });
    };
    api.on("afterWidget", ({ action, keys }) => {
      if (keys.at(-1)?.text === undefined || !/^(self-insert|magic-space)$/.test(action.widget)) return;
      if (fresh) yieldToBlank(fresh);
      fresh = undefined;
      dedent(false);
    });
    const forgetLine = (): void => {
      dedented = fresh = undefined;
      indented = false;
    };
    api.on("prompt", forgetLine);
    api.on("subprompt", forgetLine);
  },
};
