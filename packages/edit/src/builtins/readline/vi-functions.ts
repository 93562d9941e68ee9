import { nextGrapheme, previousGrapheme } from "@keyline/canvas";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { Offset } from "../../core/state/change.ts";
import { moveTo, replace } from "../emacs/editing.ts";

const WORD = String.raw`[\p{L}\p{N}\p{M}_]+|[^\p{L}\p{N}\p{M}_\s]+`;
const BRACKETS = "()[]{}";

/** Where Vi's `w`, `b` or `e`, or its capital, goes from `cursor`. */
function stepWord(text: string, cursor: Offset, motion: string): Offset {
  const words = [...text.matchAll(new RegExp(/[A-Z]/.test(motion) ? "\\S+" : WORD, "gu"))];
  const starts = words.map(({ index }) => index);
  if (/b/i.test(motion)) return starts.findLast((at) => at < cursor) ?? 0;
  const stops = /w/i.test(motion)
    ? starts
    : words.map((word) => previousGrapheme(text, word.index + word[0].length));
  return stops.find((at) => at > cursor) ?? text.length;
}

/** The partner of the first bracket at or after `cursor`. */
function partnerOf(text: string, cursor: Offset): Offset | undefined {
  let at = cursor;
  while (at < text.length && !BRACKETS.includes(text.charAt(at))) at++;
  const kind = BRACKETS.indexOf(text.charAt(at));
  for (let depth = 0; at >= 0 && at < text.length; at += kind % 2 ? -1 : 1) {
    if (text[at] === BRACKETS[kind]) depth++;
    else if (text[at] === BRACKETS[kind ^ 1] && --depth === 0) return at;
  }
  return undefined;
}

function otherCase(character: string): string {
  const other = character === character.toLowerCase() ? character.toUpperCase() : character.toLowerCase();
  return other.length === character.length ? other : character;
}

/** Readline's Vi functions for the keymaps in which text is typed, where no Vim command can stand in for them. */
export function setUpViFunctions(api: PluginApi): void {
  const { editor } = api;
  api.widget(
    "readline/vi-key",
    "Outside Vim's normal mode, does what its argument does in Vi: one of `w b e W B E % | ~`.",
    ({ args: [key = ""], count = 1 }) => {
      const { text, cursor } = editor.state;
      if (key === "%") {
        const partner = partnerOf(text, cursor);
        return partner === undefined ? editor.bell() : moveTo(editor, partner);
      }
      let at = key === "|" ? 0 : cursor;
      for (let left = Math.min(key === "|" ? count - 1 : count, text.length); left > 0; left--) {
        at = "|~".includes(key) ? nextGrapheme(text, at) : stepWord(text, at, key);
      }
      if (key === "~") replace(editor, cursor, at, Array.from(text.slice(cursor, at), otherCase).join(""));
      return moveTo(editor, at);
    },
  );
  api.widget(
    "readline/vi-word-rubout",
    "Kills backward to the start of a Vi word: letters and digits, or a run of punctuation.",
    async ({ count = 1 }) => {
      const { text, cursor } = editor.state;
      let at = cursor;
      for (let left = Math.min(count, text.length); left > 0; left--) at = stepWord(text, at, "b");
      if (at === cursor) return editor.bell();
      editor.dispatch({ mark: at });
      return editor.call("kill-region");
    },
  );
  api.widget(
    "readline/vi-movement-mode",
    "From Emacs mode, enters Vim's normal mode for the rest of this line.",
    async () => {
      await editor.call("vi-editing-mode");
      const ending = api.on("ending", () => {
        ending.dispose();
        return editor.call("emacs-editing-mode");
      });
      await editor.call(`${editor.mode}/normal-mode`);
    },
  );
}
