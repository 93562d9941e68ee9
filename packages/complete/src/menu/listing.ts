import { type Line, lineWidth, type PluginApi } from "@keyline/edit";
import type { Matches } from "../completion/matches.ts";
import type { Place } from "../completion/place.ts";
import { messages } from "../messages.ts";
import { sharedLength } from "../words/typed.ts";
import { Labels } from "./labels.ts";
import { GAP } from "./layout.ts";
import type { MenuSettings } from "./settings.ts";

/** Prints `matches` under the line as Readline does, in columns or else one a line, and a new prompt after them. */
export async function printListing(
  api: PluginApi,
  menuSettings: MenuSettings,
  place: Place,
  matches: Matches,
  inColumns: boolean,
): Promise<void> {
  const { editor } = api;
  const { settings } = place;
  const say = api.messages(messages);
  const ask = async (question: string, keys: readonly string[]): Promise<string | undefined> => {
    editor.message(question);
    const { key } = await editor.readKey();
    editor.message("");
    return keys.find((wanted) => wanted === key);
  };
  const count = matches.items.length;
  const most = settings.number("completion-query-items");
  if (most > 0 && count >= most && !(await ask(say("showAll", { count }), ["y", "Y", "SP"]))) return;

  const labels = new Labels(place, menuSettings);
  await editor.interruptible(() => labels.learn(matches.items));
  const entries = labelsOf(labels, place, matches);
  const rows = inColumns ? arrange(place, entries) : entries;
  const height = settings.isOn("page-completions") ? Math.max(1, editor.display.size.rows - 2) : rows.length;
  const text = rows.slice(0, height).map((row) => `${editor.display.toAnsi(row)}\r\n`);
  await editor.borrowTerminal(async () => editor.display.write(text.join("")), "below", { raw: true });
  for (let shown = height; shown < rows.length; ) {
    const key = await ask(say("more"), ["SP", "y", "Y", "RET", "C-j"]);
    if (!key) return;
    const more = key === "RET" || key === "C-j" ? 1 : height;
    editor.printAbove(rows.slice(shown, shown + more));
    shown += more;
  }
}

function labelsOf(labels: Labels, place: Place, { items, tier }: Matches): Line[] {
  const { settings } = place;
  const names = items.map(({ candidate }) => labels.name(candidate));
  const common = names.reduce((shared, name) => shared.slice(0, sharedLength(shared, name)));
  const longest = settings.number("completion-prefix-display-length");
  const typed = settings.isOn("colored-completion-prefix") ? { place, tier } : undefined;
  return items.map((item, index) => {
    if (longest <= 0 || common.length <= longest)
      return labels.line(item, settings.isOn("colored-stats"), typed);
    const display = (common.startsWith(".") ? "___" : "...") + names[index]?.slice(common.length);
    return [{ text: display + labels.mark(item.candidate) }];
  });
}

function arrange({ editor, settings }: Place, entries: readonly Line[]): Line[] {
  const { widths, size } = editor.display;
  const wanted = settings.number("completion-display-width");
  const room = wanted >= 0 && wanted <= size.columns ? wanted : size.columns;
  const pitch = entries.reduce((most, entry) => Math.max(most, lineWidth(entry, widths)), 0) + GAP;
  const across = Math.max(1, Math.floor((room - 1) / pitch));
  const down = Math.ceil(entries.length / across);
  const horizontal = settings.isOn("print-completions-horizontally");
  return Array.from({ length: down }, (_, row) => {
    const cells = Array.from(
      { length: across },
      (_, column) => entries[horizontal ? row * across + column : column * down + row],
    );
    const filled = cells.filter((cell) => cell !== undefined);
    return filled.flatMap((cell, column) =>
      column < filled.length - 1 ? [...cell, { text: " ".repeat(pitch - lineWidth(cell, widths)) }] : cell,
    );
  });
}
