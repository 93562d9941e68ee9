import type { PluginApi } from "../../core/plugins/plugin.ts";
import { definePoint } from "../../core/plugins/points.ts";
import type { Offset } from "../../core/state/change.ts";
import type { WidgetResult } from "../../core/widgets.ts";
import { setUpCycle } from "./cycle.ts";
import { insertText, replace } from "./editing.ts";

/** As many kills as Readline keeps. */
const RING_SIZE = 10;

/** The texts that were killed or copied. It lasts from line to line. */
export interface KillRing {
  /** Oldest first. */
  readonly entries: readonly string[];
  /** What `yank` inserts; undefined while the ring is empty. */
  readonly current: string | undefined;
  /**
   * Makes `text` the newest and current entry, or adds it to one end of the newest.
   * @param text The killed or copied text.
   * @param join The end of the newest entry that it joins; a new entry if left out.
   */
  add(text: string, join?: "append" | "prepend"): void;
  /**
   * Makes the entry `steps` older the current one, going round.
   * @param steps How many entries to go back; a negative number goes forward.
   */
  rotate(steps: number): void;
}

/** Holds the editor's one {@link KillRing}. */
export const killRings = definePoint<KillRing>("kill-rings", { fixed: true });

/** Each is called with the newest entry of the kill ring when that changes, as a clipboard would want. */
export const killListeners = definePoint<(text: string) => void>("kill-listeners");

/** Takes the text from `start` to `end`. Going backwards puts it before that of a directly preceding kill. */
export type Take = (start: Offset, end: Offset) => void;

/** The ways to take text out of the line. */
export interface Kills {
  /** Removes it into the ring. */
  readonly cut: Take;
  /** Removes it into the ring, and puts the mark where it was. An empty range does not count as a kill. */
  readonly kill: Take;
  /** Puts it into the ring, and leaves the line alone. */
  readonly copy: Take;
}

function createRing(api: PluginApi, changed: (text: string) => void): KillRing {
  const entries: string[] = [];
  let index = 0;
  api.keep("kill-ring", {
    save: () => ({ entries, index }),
    restore: (saved) => {
      entries.splice(0, entries.length, ...saved.entries);
      index = saved.index;
    },
  });
  return {
    entries,
    get current() {
      return entries[index];
    },
    add(text, join) {
      const old = join ? (entries.pop() ?? "") : "";
      const entry = join === "prepend" ? text + old : old + text;
      if (entries.push(entry) > RING_SIZE) entries.shift();
      index = entries.length - 1;
      changed(entry);
    },
    rotate(steps) {
      const size = entries.length || 1;
      index = (((index - steps) % size) + size) % size;
    },
  };
}

/** The kill ring and the widgets that yank from it. */
export function setUpKillRing(api: PluginApi): Kills {
  const { editor } = api;
  const ring = createRing(api, (text) => {
    for (const listener of editor.contributions(killListeners)) listener(text);
  });
  api.contribute(killRings, ring);

  /** What the widget of this key, and of the one before, did with the ring. */
  let now: "kill" | "yank" | "pop" | undefined;
  let before: typeof now;
  api.keep("last-kill", {
    save: () => ({ now, before }),
    resume: (saved) => {
      ({ now, before } = saved);
    },
  });
  api.on("afterWidget", ({ action }) => {
    if (editor.widgets.spec(action.widget)?.transparent) return;
    before = now;
    now = undefined;
  });
  const follows = (what: typeof now): boolean => editor.lastWidget !== undefined && before === what;

  const copy: Take = (start, end) => {
    const text = editor.state.text.slice(Math.min(start, end), Math.max(start, end));
    if (text !== "") ring.add(text, follows("kill") ? (start < end ? "append" : "prepend") : undefined);
    now = "kill";
  };
  const cut: Take = (start, end) => {
    copy(start, end);
    replace(editor, start, end);
  };
  const kill: Take = (start, end) => {
    if (start !== end) cut(start, end);
    editor.dispatch({ mark: editor.state.cursor, selecting: false });
  };

  const refuse = (): void => {
    editor.dropFedKeys();
    editor.bell();
  };
  const yank = (text: string, undo?: "step"): void => {
    insertText(editor, text, undo);
    editor.dispatch({ mark: editor.state.cursor - text.length });
    now = "yank";
  };
  api.widget("yank", "Inserts the text that was last killed.", () =>
    ring.current === undefined ? refuse() : yank(ring.current),
  );

  /** Where the text starts that the last key yanked. */
  const yankedFrom = (): Offset | undefined => {
    const { text, cursor } = editor.state;
    const yanked = ring.current;
    const stands =
      yanked !== undefined && (follows("yank") || follows("pop")) && text.endsWith(yanked, cursor);
    return stands ? cursor - yanked.length : undefined;
  };
  const pop = (steps: number): WidgetResult => {
    const from = yankedFrom();
    if (from === undefined) return refuse();
    replace(editor, from, editor.state.cursor);
    ring.rotate(steps);
    yank(ring.current ?? "", "step");
    now = "pop";
    return true;
  };
  api.widget(
    "yank-pop",
    "Replaces the text just yanked by the kill before it, or with `backward` by the one after it.",
    ({ args }) => pop(args.includes("backward") ? -1 : 1),
  );
  api.widget("yankpop/next", "The same as `yank-pop`.", () => pop(1));
  api.widget("yankpop/prev", "The same as `yank-pop backward`.", () => pop(-1));
  setUpCycle(api, {
    name: "yankpop",
    opener: "yank-pop",
    active: () => follows("pop"),
    remove: () => replace(editor, yankedFrom() ?? editor.state.cursor, editor.state.cursor),
    end() {
      before = undefined;
    },
  });
  return { cut, kill, copy };
}
