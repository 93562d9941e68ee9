// The keys that choose which rows of a text are in view, when it is taller than the screen.
import { type Commands, type Run, refuse } from "../engine/command.ts";
import type { Vim } from "../engine/vim.ts";
import { placeInColumn } from "../motions/vertical.ts";
import { firstNonBlank, lineBelow } from "../text/characters.ts";

/** How many of `count` rows stand above the cursor's. */
type Above = (count: number) => number;

function goToRow(vim: Vim, rows: number): void {
  if (rows !== 0) vim.moveTo(vim.host.screenPlace?.(rows) ?? vim.cursor);
}

function placing(above: Above, toText: boolean): Run {
  return (vim) => {
    const { host, text, count } = vim;
    if (count !== undefined) vim.cursor = placeInColumn(vim, lineBelow(text, 0, count - 1), vim.goalColumn);
    if (toText) vim.moveTo(firstNonBlank(text, vim.cursor));
    const view = host.scroll?.(vim.cursor);
    if (view) host.scroll?.(vim.cursor, view.row - above(view.count));
  };
}

/** Moves the view by the count's rows, and the cursor as far as it must to stay in it. */
function shifting(way: 1 | -1): Run {
  return (vim) => {
    const { host, text, cursor } = vim;
    const { row, first, count } = host.scroll?.(cursor) ?? refuse();
    const last = host.scroll?.(text.length, Infinity).first ?? 0;
    // The row that tells how many are hidden takes the place of one, so there is no view from the second row.
    const asked = first + way * vim.times;
    const wanted = Math.max(0, Math.min(last, asked === 1 ? 1 + way : asked));
    const shown = count + Math.sign(first) - Math.sign(wanted);
    goToRow(vim, Math.max(wanted, Math.min(row, wanted + shown - 1)) - row);
    host.scroll?.(vim.cursor, wanted);
  };
}

const PLACES: readonly (readonly [name: string, where: string, above: Above])[] = [
  ["top", "at the top", () => 0],
  ["center", "in the middle", (count) => (count - 1) >> 1],
  ["bottom", "at the bottom", (count) => count - 1],
];

/** The `z` keys, `C-e` and `C-y`. */
export const scrollCommands: Commands = {
  ...Object.fromEntries(
    PLACES.flatMap(([name, where, above]) => {
      const does = `Shows the cursor's line, or the line that the count gives, ${where} of a tall text`;
      return [
        [`vi_nmap/scroll-to-${name}-and-redraw`, [`${does}.`, placing(above, false)]],
        [
          `vi_nmap/scroll-to-${name}-non-space-and-redraw`,
          [`${does}, and moves past its indent.`, placing(above, true)],
        ],
      ];
    }),
  ),
  "vi_nmap/scroll-or-pagedown-and-redraw": [
    "Shows the line under those in view, or the line that the count gives, at the top.",
    (vim, call) => {
      const view = vim.count === undefined ? vim.host.scroll?.(vim.cursor) : undefined;
      if (view) vim.moveTo(vim.host.screenPlace?.(view.first + view.count - view.row) ?? vim.text.length);
      placing(() => 0, true)(vim, call);
    },
  ],
  "vi_nmap/forward-scroll": ["Scrolls a tall text by a row, to show more of its end.", shifting(1)],
  "vi_nmap/backward-scroll": ["Scrolls a tall text by a row, to show more of its start.", shifting(-1)],
};
