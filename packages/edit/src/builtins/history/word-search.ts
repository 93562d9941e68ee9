import { nextGrapheme } from "@keyline/canvas";
import { shellTokens } from "@keyline/syntax";
import { modeRole } from "../../contracts/keymap-roles.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { Range } from "../../core/state/change.ts";
import type { EditorState } from "../../core/state/state.ts";
import type { Browser } from "./browser.ts";

const OPERATOR = /^(?:\d*[<>&|;()]+-?|[<>]&\d+|\d+[<>]&\d*-?)$/;

/** A walk through the words of the history. */
interface Walk extends Range {
  /** The line before the walk, in which the range is the word that was being typed. */
  readonly origin: EditorState;
  /** That word, and then the distinct matches that have been found, newest first. */
  readonly words: string[];
  /** The one that is shown. */
  shown: number;
  /** The position of the last entry that has been searched. */
  searched: number;
}

/** Recalls single words of earlier commands, as fish does on Alt-Up. */
export function setUpWordSearch(api: PluginApi, browser: Browser): void {
  const { editor } = api;
  let walk: Walk | undefined;
  let left: EditorState | undefined;
  api.keep("word-search", {
    save: () => (left === editor.state ? walk : undefined),
    resume: (saved) => {
      [walk, left] = [saved, editor.state];
    },
  });

  const begin = (): Walk => {
    const { text, cursor } = editor.state;
    const at = modeRole(editor) === "normal" ? nextGrapheme(text, cursor) : cursor;
    const { from, to } = shellTokens(text).find(
      (token) => token.from <= at && at <= token.to && !OPERATOR.test(text.slice(token.from, token.to)),
    ) ?? { from: at, to: at };
    return {
      origin: editor.state,
      from,
      to,
      words: [text.slice(from, to)],
      shown: 0,
      searched: browser.position,
    };
  };

  /** Adds the matches of the next entry that has new ones. False when no entry does. */
  const findMore = async (current: Walk): Promise<boolean> => {
    const { words } = current;
    const [query = ""] = words;
    const holds = (text: string): boolean =>
      (query === query.toLowerCase() ? text.toLowerCase() : text).includes(query);
    const adds = (entry: string): boolean => {
      const known = words.length;
      for (const { from, to } of holds(entry) ? shellTokens(entry).reverse() : []) {
        const word = entry.slice(from, to);
        if (holds(word) && !OPERATOR.test(word) && !words.includes(word)) words.push(word);
      }
      return words.length > known;
    };
    const position = await browser.find(current.searched + 1, 1, adds, true);
    current.searched = position ?? current.searched;
    return position !== undefined;
  };

  const step = async (steps: number): Promise<void> => {
    const goesOn = left?.text === editor.state.text && editor.lastWidget?.startsWith("history-word-search");
    const current = (goesOn && walk) || begin();
    walk = current;
    while (current.shown + steps >= current.words.length && (await findMore(current)));
    const shown = Math.max(0, Math.min(current.shown + steps, current.words.length - 1));
    if (shown === current.shown) editor.bell();
    else {
      const { origin, from, to } = current;
      const insert = current.words[shown] ?? "";
      current.shown = shown;
      editor.setState(origin);
      if (shown > 0)
        editor.dispatch({ changes: { from, to, insert }, cursor: from + insert.length, undo: "step" });
    }
    left = editor.state;
  };
  api.widget(
    "history-word-search-backward",
    "Replaces the word at the cursor by an earlier command's word that contains it; when repeated, by older ones.",
    ({ count = 1 }) => step(count),
  );
  api.widget(
    "history-word-search-forward",
    "Goes back through the words of `history-word-search-backward`.",
    ({ count = 1 }) => step(-count),
  );
}
