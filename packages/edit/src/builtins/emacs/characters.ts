import { nextGrapheme, previousGrapheme } from "@keyline/canvas";
import { keyEvent, legacyKey } from "@keyline/decoder";
import { languages } from "../../contracts/language.ts";
import { charsetOf } from "../../core/host/charset.ts";
import type { Keystroke } from "../../core/input/keystroke.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { winner } from "../../core/plugins/points.ts";
import type { Offset } from "../../core/state/change.ts";
import { insertText, moveTo, repeated, replace, stepCharacters } from "./editing.ts";
import type { Kills } from "./kill-ring.ts";
import { emacsMessages } from "./messages.ts";

/** What a terminal without extended key reports sends for `keystroke`. A line cannot hold NUL. */
function literal({ key, text, paste, raw }: Keystroke): string {
  const extended = /^.\[(27;\d+;\d+~|[\d:;]+u)$/.test(raw);
  return (paste ?? text ?? (extended ? keyEvent(legacyKey(key) ?? key).raw : raw)).replaceAll("\0", "");
}

/** The widgets that insert characters. */
export function setUpTyping(api: PluginApi): void {
  const { editor } = api;
  const replacesSelection = api.option({
    name: "delete_selection_mode",
    type: "flag",
    default: "1",
    description: "Makes typed text replace the selection.",
  });
  const type = (typed: string, count: number, overwrite = false): void => {
    const insert = count === 1 ? typed : repeated(typed, count);
    if (editor.state.selecting && !replacesSelection.value) editor.dispatch({ selecting: false });
    const { text, cursor, selecting } = editor.state;
    if (!overwrite || selecting) insertText(editor, insert);
    else if (insert !== "") {
      // A combining mark adds to the character before it, and takes no place of its own.
      const combines = cursor > 0 && previousGrapheme(text.slice(0, cursor) + typed, Infinity) < cursor;
      replace(editor, cursor, stepCharacters(text, cursor, combines ? 0 : count), insert);
    }
  };
  api.widget(
    "self-insert",
    "Inserts the typed character.",
    ({ keys, count = 1 }) => {
      const last = keys.at(-1);
      if (last) type(last.text ?? literal(last).slice(-1), count, editor.state.overwrite);
    },
    { types: true },
  );
  api.widget("tab-insert", "Inserts a tab.", ({ count = 1 }) => type("\t", count));
  for (const name of ["quoted-insert", "quoted-insert-char"]) {
    api.widget(
      name,
      "Inserts the next key as it is; with a negative argument, that many keys.",
      async (call) => {
        const { count = 1 } = call;
        if (count >= 0) type(literal(await editor.readKey()), count);
        for (let left = count; left < 0; left++) type(literal(await editor.readKey()), 1);
      },
    );
  }
  api.widget("overwrite-mode", "Switches between inserting and overwriting, for this line.", ({ count }) =>
    editor.dispatch({ overwrite: count === undefined ? !editor.state.overwrite : count > 0 }),
  );
}

/** The widgets that move over, find, delete and swap characters. */
export function setUpCharacters(api: PluginApi, kills: Kills): void {
  const { editor } = api;

  const move = (count: number): void => {
    const { text, cursor } = editor.state;
    const target = stepCharacters(text, cursor, count);
    if (target === cursor && count !== 0) editor.bell();
    moveTo(editor, target);
  };

  const moveBytes = (count: number): void => {
    const { text, cursor } = editor.state;
    let at = cursor;
    for (let left = Math.abs(count); left > 0; ) {
      const next = stepCharacters(text, at, Math.sign(count));
      if (next === at) break;
      left -= charsetOf(editor.shell).encode(text.slice(Math.min(at, next), Math.max(at, next))).length;
      at = next;
    }
    moveTo(editor, at);
  };

  /** Deletes towards `sign`. With a numeric argument, the text goes to the kill ring. */
  const remove = (sign: number, count: number | undefined): void => {
    const { text, cursor, overwrite } = editor.state;
    const backward = (count ?? 1) < 0 ? sign > 0 : sign < 0;
    if (cursor === (backward ? 0 : text.length)) {
      editor.bell();
      return;
    }
    const target = stepCharacters(text, cursor, sign * (count ?? 1));
    if (count === undefined) replace(editor, cursor, target);
    else kills.cut(cursor, target);
    if (!overwrite || !backward || cursor === text.length) return;
    const insert = " ".repeat(editor.display.widths.of(text.slice(target, cursor)));
    editor.dispatch({ changes: { from: target, to: target, insert }, cursor: target });
  };

  /** Reads a character, and gives its `count`th place from `start`, or the last before that. */
  const find = async (count: number, skip: number): Promise<{ at: Offset; length: number } | undefined> => {
    const key = await editor.readKey();
    if (key.key === "C-c") editor.unreadKeys([key]);
    const wanted = literal(key);
    if (key.key === "C-c" || wanted === "") return undefined;
    const { text, cursor } = editor.state;
    let found: Offset | undefined;
    for (let left = Math.abs(count); left > 0; left--) {
      const from = count < 0 ? (found ?? cursor) - 1 : found === undefined ? cursor + skip : found + 1;
      const next = count > 0 ? text.indexOf(wanted, from) : from < 0 ? -1 : text.lastIndexOf(wanted, from);
      if (next < 0) {
        editor.bell();
        break;
      }
      found = next;
    }
    return found === undefined ? undefined : { at: found, length: wanted.length };
  };

  for (const [way, sign] of [
    ["forward", 1],
    ["backward", -1],
  ] as const) {
    api.widget(`${way}-char`, `Moves one character ${way}.`, ({ count = 1 }) => move(sign * count));
    api.widget(`${way}-byte`, `Moves ${way} by bytes, never into a character.`, ({ count = 1 }) =>
      moveBytes(sign * count),
    );
    api.widget(`delete-${way}-char`, `Deletes one character ${way}; with an argument, kills.`, ({ count }) =>
      remove(sign, count),
    );
    api.widget(
      `character-search-${way}`,
      `Moves ${way} to the character typed next.`,
      async ({ count = 1 }) => {
        const found = await find(sign * count, 1);
        if (found) moveTo(editor, found.at);
      },
    );
  }
  api.widget("zap-to-char", "Kills up to and including the character typed next.", async ({ count = 1 }) => {
    const found = await find(count, 0);
    if (found) kills.kill(editor.state.cursor, found.at + (count > 0 ? found.length : 0));
  });

  const atEnd = (): boolean => editor.state.cursor === editor.state.text.length;
  api.widget(
    "delete-forward-char-or-exit",
    "Deletes the character at the cursor, or ends the input on an empty line.",
    async ({ count }) => {
      const { text } = editor.state;
      // At Bash's second prompt the key would end the command, so say what does that here.
      const waiting = atEnd() && text.includes("\n") && text.slice(text.lastIndexOf("\n")).trim() === "";
      if (waiting && (await winner(editor, languages)?.isIncomplete(text))) {
        return editor.message(api.messages(emacsMessages)("unfinished"));
      }
      return editor.call(text === "" && count === undefined ? "exit" : "delete-forward-char", { count });
    },
  );
  api.widget(
    "delete-forward-backward-char",
    "Deletes the character at the cursor, or at the end of the line the one before it.",
    ({ count }) => remove(atEnd() ? -1 : 1, count),
  );
  api.widget(
    "delete-forward-char-or-list",
    "Deletes the character at the cursor, or at the end of the line lists completions.",
    ({ count, keys }) => {
      if (editor.state.text === "" && keys.at(-1)?.key === "C-d") return editor.call("exit");
      const lists = atEnd() && editor.state.text !== "" && editor.widgets.spec("complete");
      return lists ? editor.call("complete", { args: ["show_menu"] }) : remove(1, count);
    },
  );
  api.widget("delete-horizontal-space", "Deletes the spaces and tabs around the cursor.", () => {
    const { text, cursor } = editor.state;
    let [from, to] = [cursor, cursor];
    while (text[from - 1] === " " || text[from - 1] === "\t") from--;
    while (text[to] === " " || text[to] === "\t") to++;
    replace(editor, from, to);
  });
  api.widget(
    "transpose-chars",
    "Swaps the character before the cursor with the next one.",
    ({ count = 1 }) => {
      const { text, cursor } = editor.state;
      if (count === 0) return undefined;
      if (cursor === 0 || nextGrapheme(text, 0) === text.length) return editor.bell();
      const steps = atEnd() ? 1 : Math.max(0, count);
      const to = atEnd() ? previousGrapheme(text, cursor) : cursor;
      const from = previousGrapheme(text, to);
      replace(editor, from, to);
      const target = stepCharacters(editor.state.text, from, steps);
      return replace(editor, target, target, text.slice(from, to));
    },
  );
}
