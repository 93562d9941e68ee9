import { overlay, PLAIN } from "@keyline/canvas";
import {
  type Face,
  type Line,
  lineWidth,
  nextGrapheme,
  type PanelContent,
  type PluginApi,
  type Run,
  type Style,
  textStylers,
  truncateLine,
  winner,
} from "@keyline/edit";
import { recallMessages } from "../messages.ts";
import type { HistoryList, Use } from "./list.ts";
import { MOST_MATCHES } from "./search.ts";

/** The faces of the list. */
export type ListFaces = Readonly<Record<"match" | "selected" | "note" | "failed", Face>>;

const AGES = [
  ["years", 365 * 86_400],
  ["days", 86_400],
  ["hours", 3600],
  ["minutes", 60],
  ["seconds", 1],
] as const;
/** Columns for the age and the status, and the narrowest terminal that is given them. */
const AGE = 6;
const STATUS = 4;
const NARROW = 40;
/** Code units of a command that are coloured and shown. */
const LONGEST = 1000;
/** Code units that are shown before a match that would be out of sight. */
const CONTEXT = 12;

/** Draws `list` in at most `rows` rows: the query, and under it the matches around the choice. */
export function drawList(api: PluginApi, faces: ListFaces, list: HistoryList, rows: number): PanelContent {
  const { widths, size } = api.editor.display;
  const say = api.messages(recallMessages);
  const note = faces.note.style;
  const { matches, query } = list.search;
  const { index } = list;
  list.page = Math.max(1, rows - 1);
  list.top = Math.max(Math.min(list.top, index, matches.length - list.page), index - list.page + 1, 0);

  const label: Run = { text: `${say(list.here ? "here" : "everywhere")}> `, style: note };
  let typed = list.query.slice(-size.columns);
  while (typed && lineWidth([label, { text: typed }], widths) >= size.columns) {
    typed = typed.slice(nextGrapheme(typed, 0));
  }
  const column = Math.min(lineWidth([label, { text: typed }], widths), size.columns - 1);
  const count = `${index + 1}/${matches.length}${matches.length === MOST_MATCHES ? "+" : ""}`;
  const state = [
    ...(matches.length > 0 ? [count] : list.searching ? [] : [say("noMatch")]),
    list.searching ? say("searching") : say(list.here ? "keysHere" : "keysEverywhere"),
  ];
  const right: Run = { text: state.join("  "), style: note };
  const gap = size.columns - 1 - column - lineWidth([right], widths);
  const head = [label, { text: typed }, ...(gap > 1 ? [{ text: " ".repeat(gap) }, right] : [])];

  const cell = (text: string, columns: number, style: Style): Run => ({
    text: `${" ".repeat(Math.max(0, columns - lineWidth([{ text }], widths)))}${text}`,
    style,
  });
  const facts = (use: Use | undefined): Run[] => {
    if (size.columns < NARROW) return [];
    const seconds = Math.max(0, (Date.now() - (use?.time ?? 0)) / 1000);
    const [unit, length] = AGES.find(([, length]) => seconds >= length) ?? AGES[4];
    const age = use ? say(unit, { count: Math.floor(seconds / length) }) : "";
    const status = use?.status ? String(use.status) : use && use.status === undefined ? "^C" : "";
    return [cell(age, AGE, note), cell(status, STATUS, faces.failed.style)];
  };
  const lines = matches.slice(list.top, list.top + list.page).map(({ text }, row): Line => {
    const chosen = list.top + row === index;
    const gutter = [{ text: chosen ? ">" : " " }, ...facts(list.use(text))];
    const lead = [
      ...(chosen ? gutter.map(({ text }) => ({ text, style: faces.selected.style })) : gutter),
      { text: " " },
    ];
    const room = size.columns - 1 - lineWidth(lead, widths);
    const line = [...lead, ...command(api, faces, text, query.marks(text), room)];
    return truncateLine(line, size.columns - 1, widths, "...");
  });
  return { lines: [head, ...lines], cursor: { row: 0, column } };
}

/** `text` in its colours, with `marks` marked, from where the first of them can be seen in `room` columns. */
function command(api: PluginApi, faces: ListFaces, text: string, marks: Set<number>, room: number): Run[] {
  const first = marks.size > 0 ? Math.min(...marks) : 0;
  const hidden =
    first > LONGEST ||
    lineWidth([{ text: text.slice(0, first) }], api.editor.display.widths) > room - CONTEXT;
  let from = hidden ? Math.max(0, first - Math.min(CONTEXT, room >> 2)) : 0;
  if ((text.codePointAt(from - 1) ?? 0) > 0xffff) from--;
  const shown = text.slice(from, from + Math.min(LONGEST, 4 * Math.max(room, 1)));

  const styles: Style[] = new Array(shown.length).fill(PLAIN);
  const coloured = winner(api.editor, textStylers)?.(text.slice(0, LONGEST)) ?? [];
  for (const range of coloured) {
    const end = Math.min(range.to - from, shown.length);
    let [under, over] = [PLAIN, range.style];
    for (let at = Math.max(0, range.from - from); at < end; at++) {
      if (styles[at] !== under)
        [under, over] = [styles[at] as Style, overlay(styles[at] as Style, range.style)];
      styles[at] = over;
    }
  }
  const runs: Run[] = from > 0 ? [{ text: "...", style: faces.note.style }] : [];
  for (let start = 0; start < shown.length; ) {
    const style = styles[start] as Style;
    const marked = marks.has(from + start);
    let end = nextGrapheme(shown, start);
    while (end < shown.length && styles[end] === style && marks.has(from + end) === marked) {
      end = nextGrapheme(shown, end);
    }
    runs.push({ text: shown.slice(start, end), style: marked ? overlay(style, faces.match.style) : style });
    start = end;
  }
  return runs;
}
