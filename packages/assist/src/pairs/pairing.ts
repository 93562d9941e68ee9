import {
  type Change,
  DEFAULT_MODE,
  type EditorState,
  isSubprompt,
  type Keystroke,
  mapOffset,
  type Offset,
  type Option,
  Order,
  type PluginApi,
  syntaxOptions,
  vimStatus,
} from "@keyline/edit";
import { CLOSERS, closes, opens, wantsCloser } from "./rules.ts";

/** The places of a typed opener, and of the closer that was added and has not been typed yet. */
interface Pair {
  readonly opener: Offset;
  readonly closer: Offset;
}

/** `pair` after `changes`; nothing when they took one of its ends. */
function follow({ opener, closer }: Pair, changes: readonly Change[]): Pair[] {
  const lost = changes.some(({ from, to }) => [opener, closer].some((at) => from <= at && at < to));
  return lost ? [] : [{ opener: mapOffset(opener, changes), closer: mapOffset(closer, changes) }];
}

/**
 * Adds and removes closers while `enabled`. It acts on what a key did to the text, whichever widget did it.
 * Typed from left to right, the text is always what was typed, followed by the closers that are still owed.
 */
export function followTyping(api: PluginApi, enabled: Option<boolean>): void {
  const { editor, shell } = api;
  let pairs: Pair[] = [];
  api.keep("pairs", {
    save: () => ({ pairs }),
    resume: (saved) => {
      ({ pairs } = saved);
    },
  });
  /** The latest key from the terminal. A macro's keys are not typed, and get no closers. */
  let typed: Keystroke | undefined;
  let before: EditorState = editor.state;
  let owedBefore: readonly Pair[] = [];

  const remove = (places: readonly Offset[]): void =>
    editor.dispatch({
      changes: places.toSorted((a, b) => a - b).map((from) => ({ from, to: from + 1, insert: "" })),
    });

  const afterInsertion = (character: string): void => {
    const { text, cursor } = editor.state;
    const options = syntaxOptions(shell.facts);
    const owed = pairs.find(({ closer }) => closer === cursor && text[closer] === character);
    const closer = CLOSERS.get(character);
    if (owed && closes(text, owed.opener, cursor - 1, options)) remove([cursor]);
    else if (closer && wantsCloser(text, cursor - 1, options)) {
      editor.dispatch({ changes: { from: cursor, to: cursor, insert: closer }, cursor });
      pairs.push({ opener: cursor - 1, closer: cursor });
    }
  };

  const forgetLine = (): void => {
    pairs = [];
  };
  api.on("prompt", forgetLine);
  api.on("subprompt", forgetLine);
  api.on("update", ({ changes }) => {
    if (pairs.length > 0) pairs = pairs.flatMap((pair) => follow(pair, changes));
  });
  api.on("key", (keystroke) => {
    typed = keystroke;
  });
  api.on("beforeWidget", () => {
    before = editor.state;
    owedBefore = pairs;
  });
  api.on(
    "afterWidget",
    ({ action, keys }) => {
      const { text, cursor, overwrite } = editor.state;
      const [key] = keys;
      if (!enabled.value || !key || key !== typed || keys.length > 1 || before.selecting || overwrite) return;
      if (isSubprompt(editor.request)) return;
      if (editor.mode !== DEFAULT_MODE && vimStatus(editor)?.mode !== "insert") return;
      const growth = text.length - before.text.length;
      if (cursor - before.cursor !== growth) return;
      if (growth === 1 && key.text !== undefined && key.text === text[cursor - 1]) afterInsertion(key.text);
      else if (growth === -1 && action.widget.includes("delete-backward-char")) {
        const empty = text[cursor] !== undefined && CLOSERS.get(before.text.charAt(cursor)) === text[cursor];
        const ours = owedBefore.some(({ closer }) => closer === before.cursor);
        if (empty && (ours || opens(before.text, cursor, syntaxOptions(shell.facts)))) remove([cursor]);
      }
    },
    Order.early,
  );
}
