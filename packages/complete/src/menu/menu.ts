import { setMaxListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { overlay, PLAIN } from "@keyline/canvas";
import { type Candidate, completionDecorators, type Line, lineWidth, type PluginApi } from "@keyline/edit";
import { type Match, type Matches, refilter } from "../completion/matches.ts";
import { Place } from "../completion/place.ts";
import { messages } from "../messages.ts";
import { formatPrefix, Labels } from "./labels.ts";
import { type Cell, GAP, type Geometry, layOut, type Page, paint } from "./layout.ts";
import type { MenuSettings, MenuStyle } from "./settings.ts";

const LONG_LIST = 500;

/** The candidates under the line: which of them fit what is typed, which is selected, and how they are paged. */
export class Menu {
  /** The line as it is without a selected candidate. */
  place: Place;
  matches: Matches;
  /** An index into `matches.items`. */
  selected: number | undefined;
  hidden = false;
  /** The style that a key chose for this menu. */
  chosenStyle: MenuStyle | undefined;
  /** The line when the menu opened. */
  readonly opened: Place;
  /** The context that was asked for, if any. */
  readonly only: string | undefined;
  readonly #api: PluginApi;
  readonly #settings: MenuSettings;
  readonly #all: Matches;
  readonly #labels: Labels;
  readonly #open = new AbortController();
  readonly #descriptions = new Map<Candidate, string>();
  readonly #decorated: Promise<void>;
  #described: boolean;
  #pages: Page[] = [];
  #pagedFor = "";
  #rows: number;

  /** A menu of `matches` for the line as it is now. `asked` is where they were found. */
  constructor(
    api: PluginApi,
    settings: MenuSettings,
    asked: Place,
    matches: Matches,
    only: string | undefined,
  ) {
    // Each candidate of a page may be looked up at once.
    setMaxListeners(0, this.#open.signal);
    this.#api = api;
    this.#settings = settings;
    this.only = only;
    this.place = this.opened = new Place(api.editor, asked.settings, asked.purpose, this.#open.signal);
    this.matches = this.#all = matches;
    this.#labels = new Labels(this.opened, settings);
    this.#described = matches.items.some(({ candidate }) => candidate.description);
    this.#rows = api.editor.display.size.rows - 1;
    this.#decorated = this.#decorate();
    api.background(() => this.#decorated);
  }

  /** Resolves once descriptions that are on their way can no longer change the style, and with it the rows. */
  async laidOut(): Promise<void> {
    const { editor } = this.#api;
    if (this.#described || this.chosenStyle || editor.options.isSet("complete_menu_style")) return;
    await editor.interruptible(() => this.#decorated.catch(() => undefined));
  }

  get style(): MenuStyle {
    const chosen = this.#api.editor.options.isSet("complete_menu_style");
    return this.chosenStyle ?? (this.#described && !chosen ? "desc" : this.#settings.style.value);
  }

  /** Calls off all that is still being looked up. */
  close(): void {
    this.#open.abort();
  }

  /** Narrows the menu to the line as it is now. False when that is no longer the word it was opened for. */
  follow(): boolean {
    const { text, cursor } = this.#api.editor.state;
    if (text === this.place.text && cursor === this.place.cursor) return true;
    const { opened } = this;
    const before = opened.text.slice(0, opened.cursor);
    const after = opened.text.slice(opened.cursor);
    if (!this.#settings.filters.value || cursor < opened.cursor) return false;
    if (!text.startsWith(before) || text.slice(cursor) !== after) return false;
    const place = new Place(opened.editor, opened.settings, opened.purpose, opened.signal);
    if (place.context.from !== opened.context.from) return false;
    this.matches = cursor === opened.cursor ? this.#all : refilter(place, this.#all.items);
    this.place = place;
    this.#pages = [];
    return this.matches.items.length > 0 || !(opened.purpose === "auto" || text[cursor - 1] === "/");
  }

  /** The page with the candidate `index`. Pages are laid out only as far as that. */
  pageOf(index: number): Page {
    const { items } = this.matches;
    const geometry = this.#geometry();
    const key = JSON.stringify(geometry);
    if (key !== this.#pagedFor) this.#pages = [];
    this.#pagedFor = key;
    const widths = new Map<number, number>();
    const widthOf = (at: number): number => {
      const width = widths.get(at) ?? this.#width(at, geometry);
      widths.set(at, width);
      return width;
    };
    for (let next = this.#pages.at(-1)?.next ?? 0; next <= index; ) {
      let page = layOut(next, items.length, widthOf, geometry);
      // The last row that is free goes to the page mark.
      if ((next > 0 || page.next < items.length) && geometry.rows === this.#rows && geometry.rows > 1) {
        page = layOut(next, items.length, widthOf, { ...geometry, rows: geometry.rows - 1 });
      }
      this.#pages.push(page);
      next = Math.max(page.next, next + 1);
    }
    return this.#pages.findLast(({ first }) => first <= index) as Page;
  }

  /** The candidate that the shown page has at `row` and `column`. */
  indexAt(row: number, column: number): number | undefined {
    if (this.hidden || this.matches.items.length === 0) return undefined;
    const { columns } = this.#geometry();
    return this.pageOf(this.selected ?? 0).cells.find((cell) => {
      const into = (row - cell.row) * columns + column - cell.column;
      return into >= 0 && into < cell.width;
    })?.index;
  }

  /** What to show in at most `rows` rows. */
  lines(rows: number): Line[] {
    const say = this.#api.messages(messages);
    const { editor } = this.#api;
    const { items } = this.matches;
    const { style } = this.#settings.faces.page;
    this.#rows = rows;
    if (this.hidden) return [];
    if (items.length === 0) return [[{ text: say("noMatch"), style }]];
    const page = this.pageOf(this.selected ?? 0);
    const geometry = this.#geometry();
    const lines = paint(page, geometry.columns, editor.display.widths, (cell) =>
      this.#draw(cell, page, geometry),
    );
    if (page.cells.length < items.length) {
      lines.push([
        { text: say("page", { first: page.first + 1, last: page.next, total: items.length }), style },
      ]);
    }
    this.#api.background(async () => {
      // The menu is drawn first.
      await nextTurn();
      if (!this.#open.signal.aborted && (await this.#labels.learn(items.slice(page.first, page.next))))
        editor.redraw();
    });
    return lines;
  }

  #geometry(): Geometry {
    const { maxLines, alignMin, alignMax, descColumn } = this.#settings;
    const { columns, rows } = this.#api.editor.display.size;
    const { style } = this;
    // Should a narrower window break each row in two, the prompt must not be pushed into the scrollback.
    const most = (maxLines.value ?? 0) > 0 ? (maxLines.value ?? 0) : Math.max(10, (rows >> 1) - 2);
    const family = (["align", "dense", "desc"] as const).find((name) => style.startsWith(name)) ?? "linewise";
    return {
      family,
      wraps: style === "align" || style === "dense",
      rows: Math.max(1, Math.min(this.#rows, most)),
      columns,
      alignMin: alignMin.value ?? 1,
      alignMax: alignMax.value ?? columns,
      descColumn: Math.max(GAP + 1, descColumn.value ?? columns),
    };
  }

  #prefix(index: number, { family }: Geometry): Line {
    const format = this.#settings.prefixes[family].value || this.#settings.prefix.value;
    return format ? formatPrefix(format, index + 1) : [];
  }

  /** A file gets a column for its mark in any case, so that nothing moves when its kind becomes known. */
  #width(index: number, geometry: Geometry): number {
    const { candidate } = this.matches.items[index] as Match;
    const label = [...this.#prefix(index, geometry), { text: this.#labels.name(candidate) }];
    const marked = candidate.kind === "file" || candidate.kind === "directory";
    return lineWidth(label, this.#api.editor.display.widths) + (marked ? 1 : 0);
  }

  #draw({ index, width }: Cell, page: Page, geometry: Geometry): Line {
    const { color, colorMatch, faces } = this.#settings;
    const { settings } = this.place;
    const item = this.matches.items[index] as Match;
    const marks = colorMatch.value || settings.isOn("colored-completion-prefix");
    const typed = marks ? { place: this.place, tier: this.matches.tier } : undefined;
    let label = this.#labels.line(item, color.value || settings.isOn("colored-stats"), typed);
    if (index === this.selected) {
      label = label.map((run) => ({ ...run, style: overlay(run.style ?? PLAIN, faces.selected.style) }));
    }
    label = [...this.#prefix(index, geometry), ...label];
    if (geometry.family !== "desc") return label;
    const { candidate } = item;
    const text = candidate.description || this.#descriptions.get(candidate);
    const room = Math.min(page.widest, width >> 1) - lineWidth(label, this.#api.editor.display.widths);
    const description = this.#labels.describe(candidate, text, this.style === "desc-text");
    return [...label, { text: " ".repeat(Math.max(0, room) + GAP) }, ...description];
  }

  async #decorate(): Promise<void> {
    const { editor } = this.#api;
    const decorators = editor.contributions(completionDecorators);
    if (decorators.length === 0) return;
    // A long list is drawn before anything goes through all of it.
    if (this.#all.items.length > LONG_LIST) await nextTurn();
    const candidates = this.#all.items.map(({ candidate }) => candidate);
    for (const decorate of decorators) {
      const texts = await decorate(candidates, this.opened.request);
      if (this.#open.signal.aborted) return;
      for (const [index, text] of (texts ?? []).entries()) {
        const candidate = candidates[index];
        if (!text || !candidate || this.#descriptions.has(candidate)) continue;
        this.#descriptions.set(candidate, text);
        this.#described = true;
      }
      if (texts) editor.redraw();
    }
  }
}
