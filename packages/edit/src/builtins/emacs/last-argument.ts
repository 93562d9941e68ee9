import { shellTokens } from "@keyline/syntax";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { winner } from "../../core/plugins/points.ts";
import type { EditorState } from "../../core/state/state.ts";
import type { WidgetCall } from "../../core/widgets.ts";
import { historyBrowsers } from "../history/browser.ts";
import { setUpCycle } from "./cycle.ts";

/** The widgets that insert a word of an earlier command. */
export function setUpLastArgument(api: PluginApi): void {
  const { editor } = api;

  /** Inserts word `index` (negative: before the last; undefined: the last) of the entry `skip` further back. */
  const insertWord = async (index: number | undefined, skip: number): Promise<void> => {
    const browser = winner(editor, historyBrowsers);
    let left = skip;
    const position = await browser?.find(browser.position + 1, 1, () => left-- === 0, true);
    const line = position === undefined ? "" : (browser?.textAt(position) ?? "");
    const words = shellTokens(line);
    const word = index === undefined ? words.at(-1) : words[index < 0 ? words.length + index - 1 : index];
    if (!word) return editor.bell();
    editor.insert(line.slice(word.from, word.to));
    editor.dispatch({ mark: editor.state.cursor - (word.to - word.from) });
  };

  api.widget(
    "insert-nth-argument",
    "Inserts the previous command's first argument, or the word that the numeric argument counts.",
    ({ count = 1 }) => insertWord(count, 0),
  );

  let walk: { index: number | undefined; skip: number; step: number; from: EditorState } | undefined;
  let reached: EditorState | undefined;
  /** Whether this key, and the one before, took a step. Their widgets may have had another widget take it. */
  let [stepping, stepped] = [false, false];
  api.keep("last-argument", {
    save: () => ({ walk, reached, stepped }),
    resume: (saved) => {
      ({ walk, reached, stepped } = saved);
    },
  });
  api.on("afterWidget", ({ action }) => {
    if (!editor.widgets.spec(action.widget)?.transparent) [stepping, stepped] = [false, stepping];
  });
  const walking = (): boolean =>
    walk !== undefined && stepped && editor.lastWidget !== undefined && reached?.text === editor.state.text;
  const remove = (): void => {
    if (walk) editor.setState({ ...walk.from, mark: Math.min(editor.state.mark, walk.from.text.length) });
  };
  const next = async ({ count }: WidgetCall): Promise<void> => {
    if (walk && walking()) {
      remove();
      if ((count ?? 1) < 0) walk.step = -walk.step;
      walk.skip = Math.max(0, walk.skip + walk.step);
    } else {
      walk = { index: count, skip: 0, step: 1, from: editor.state };
    }
    await insertWord(walk.index, walk.skip);
    reached = editor.state;
    stepping = true;
  };
  api.widget(
    "insert-last-argument",
    "Inserts the previous command's last word. When repeated, it takes the word from older commands, or from newer ones after a negative argument.",
    next,
  );
  api.widget("lastarg/next", "The same as `insert-last-argument`.", next);
  setUpCycle(api, {
    name: "lastarg",
    opener: "insert-last-argument",
    active: walking,
    remove,
    end() {
      walk = undefined;
    },
  });
}
