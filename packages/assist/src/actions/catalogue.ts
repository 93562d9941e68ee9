import { type Action, type EditorHandle, GLOBAL_KEYMAP } from "@keyline/edit";
import { splitWords } from "@keyline/syntax";

/** One thing that the editor can do. */
export interface Entry {
  /** The widget's name, and its arguments. */
  readonly name: string;
  readonly keys: readonly string[];
  /** The keymap in which those keys work, unless they work at the prompt as it is. */
  readonly keymap?: string;
  readonly description: string;
  /** Resolves to false if the widget declines. */
  run(count: number | undefined): Promise<boolean>;
}

/** Names in a keymap that stand for no key of the keyboard. */
const NO_KEY = /^(__\w+__|paste_begin|mouse|focus|blur|dsr0)$/;
/** These widgets only pick between a selection and the widget in their arguments. */
const WRAPPER = /^@(no)?marked$|-region-or$/;

/** The widget that an action comes down to, so that it is listed under its own name. */
function unwrap(action: Action): Action {
  const [inner, ...args] = action.args ?? [];
  if (!inner || !WRAPPER.test(action.widget)) return action;
  const [widget = "", ...more] = inner.split(" ");
  return unwrap({ widget, args: [...more, ...args] });
}

function entryOf(
  editor: EditorHandle,
  { widget, args = [] }: Action,
  keys: string[],
  keymap?: string,
): Entry {
  return {
    name: [widget, ...args].join(" "),
    keys,
    keymap,
    description: editor.widgets.spec(widget)?.description ?? "",
    run: (count) => editor.call(widget, { args, count }),
  };
}

/** Every action: first those that have keys in the present mode, then the others. */
export function allEntries(editor: EditorHandle): Entry[] {
  const { keymaps, widgets, mode } = editor;
  const entries = new Map<string, Entry & { keys: string[] }>();
  const collect = (name: string, elsewhere: boolean): void => {
    const keymap = elsewhere ? name : undefined;
    for (const { keys, actions } of keymaps.get(name).bindings()) {
      if (keys.some((key) => NO_KEY.test(key)) || (name === GLOBAL_KEYMAP && keymaps.get(mode).get(keys)))
        continue;
      for (const action of actions.map(unwrap)) {
        const made = entryOf(editor, action, [], keymap);
        const entry = entries.get(made.name) ?? { ...made, keys: [] };
        if (entry.keymap !== keymap || !widgets.spec(action.widget)) continue;
        entry.keys.push(keys.join(" "));
        entries.set(made.name, entry);
      }
    }
  };
  collect(mode, false);
  collect(GLOBAL_KEYMAP, false);
  // Keys of other modes would mislead, but those of a menu or a search are a key away.
  for (const name of keymaps.names()) if (keymaps.spec(name)?.active) collect(name, true);
  const unbound = widgets.names().filter((name) => !entries.has(name));
  const rank = ({ keys, keymap }: Entry): number => (keymap ? 2 : keys.length === 0 ? 1 : 0);
  return [...entries.values(), ...unbound.map((widget) => entryOf(editor, { widget }, []))].sort(
    (a, b) =>
      rank(a) - rank(b) ||
      Number(/^\W/.test(a.name)) - Number(/^\W/.test(b.name)) ||
      (a.name < b.name ? -1 : 1),
  );
}

/** `Ctrl-R` and `alt+f` in the notation of keymaps. */
function asKey(text: string): string {
  return text
    .replace(/\b(?:ctrl|control|c)[-+]/gi, "C-")
    .replace(/\b(?:alt|meta|m)[-+]/gi, "M-")
    .replace(/(?<=C-)[A-Z]\b/g, (letter) => letter.toLowerCase());
}

/**
 * The entries that hold every word of `query`, best first. A query may also be a widget's name with arguments,
 * which then makes an entry of its own.
 */
export function findEntries(
  editor: EditorHandle,
  entries: readonly Entry[],
  query: string,
): readonly Entry[] {
  const typed = query.trim();
  if (typed === "") return entries;
  const words = typed.toLowerCase().split(/\s+/);
  const key = asKey(typed);
  const holds = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ name, keys, keymap, description }: Entry): number => {
    const later = keymap ? 10 : keys.length === 0 ? 0.5 : 0;
    if (name === typed) return -1;
    if (name === words.join("-")) return 0;
    if (keys.includes(key)) return 1 + later;
    if (holds(name)) return 2 + later;
    return holds(`${name} ${keys.join(" ")} ${description}`) ? 3 + later : Number.POSITIVE_INFINITY;
  };
  const found = entries
    .map((entry) => ({ entry, rank: rank(entry) }))
    .filter(({ rank }) => Number.isFinite(rank))
    .sort((a, b) => a.rank - b.rank)
    .map(({ entry }) => entry);
  const [widget = "", ...args] = splitWords(typed)?.words ?? [];
  if (found[0]?.name === typed || !editor.widgets.spec(widget)) return found;
  const call = entryOf(editor, { widget, args }, []);
  // A name of one word, such as `yank`, is more likely the start of a search.
  return /[-/]/.test(widget) ? [call, ...found] : [...found, call];
}
