import { nextGrapheme, previousGrapheme } from "@keyline/canvas";
import { watchHistory } from "../../contracts/history.ts";
import { DEFAULT_MODE } from "../../core/keys/keymaps.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { WidgetResult } from "../../core/widgets.ts";
import type { Browser, HistoryDirection } from "./browser.ts";
import { LANDINGS, land } from "./landing.ts";

/** The widgets that step through the history. */
export function setUpNavigation(api: PluginApi, browser: Browser): void {
  const { editor, shell } = api;
  const landing = api.option({
    name: "history_default_point",
    type: LANDINGS,
    default: "auto",
    description:
      "Where the cursor lands in a history entry. `auto` is its end; `near` is the end in an older entry and the start in a newer one, `far` the reverse; the `line` and `column` rules apply to the nearest line.",
  });

  const go = (position: number): WidgetResult => {
    const text = browser.textAt(position);
    if (text === undefined || position === browser.position) return editor.bell();
    const direction: HistoryDirection = position > browser.position ? 1 : -1;
    const cursor = Math.min(text.length, land(editor, landing.value, text, direction));
    browser.goTo(
      position,
      cursor < text.length ? previousGrapheme(text, nextGrapheme(text, cursor)) : cursor,
    );
  };

  const step = async (count: number): Promise<void> => void go(await browser.neighbour(count));

  /** The position of the entry that `history` lists under `number`, or 0. A negative one counts from the end. */
  const positionOf = async (number: number): Promise<number> => {
    await browser.reach(Infinity);
    const { length } = shell.history.entries;
    const [next] = number < 0 ? [] : await shell.variables(["HISTCMD"]);
    const index = length + number - (number < 0 ? 0 : Number(next?.value) || length + 1);
    return index < 0 ? 0 : browser.positionOf(index);
  };

  api.widget("history-prev", "Goes to the previous history entry.", ({ count = 1 }) =>
    count === 0 ? undefined : step(count),
  );
  api.widget("history-next", "Goes to the next history entry.", ({ count = 1 }) =>
    count === 0 ? undefined : step(-count),
  );
  api.widget("history-beginning", "Goes to the oldest history entry.", () => step(Infinity));
  api.widget("history-end", "Returns to the line that was being written.", () =>
    browser.position === 0 ? undefined : go(0),
  );
  api.widget(
    "history-goto",
    "Goes to the history entry with the number of the numeric argument, or to the oldest.",
    async ({ count }) => {
      if (count === undefined) return step(Infinity);
      const position = await positionOf(count);
      return position < 1 ? editor.bell() : go(position);
    },
  );

  api.keep("place", browser.keeper());

  /** The position to start the next line at. It moves as entries are appended. */
  let resumeAt: number | undefined;
  api.keep("next-entry", {
    save: () => ({ resumeAt }),
    restore: (saved) => {
      ({ resumeAt } = saved);
    },
  });
  watchHistory(api, (change) => {
    browser.follow(change);
    if (resumeAt !== undefined && change.kind === "append") resumeAt += change.entries.length;
  });
  api.on("afterWidget", () => browser.afterWidget());
  api.widget(
    "accept-and-next",
    "Runs the line, and starts the next one with the history entry after it.",
    async ({ count }) => {
      // As in Readline, the entry after a new line is that line itself, once it has been added.
      resumeAt = count === undefined ? await browser.neighbour(-1) : await positionOf(count);
      await editor.call("accept-line");
    },
  );
  const begin = async (): Promise<void> => {
    const position = resumeAt ?? 0;
    resumeAt = undefined;
    browser.restart();
    if (position <= 0) return;
    await browser.reach(position);
    browser.goTo(position);
  };
  api.on("prompt", begin);
  api.on("subprompt", begin);

  api.bind(DEFAULT_MODE, {
    "M-<": "history-beginning",
    "M->": "history-end",
    "C-prior": "history-beginning",
    "C-next": "history-end",
    "C-up": "history-prev",
    "C-down": "history-next",
    "C-o": "accept-and-next",
  });
}
