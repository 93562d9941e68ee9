import {
  type CompletionRequest,
  completionMenus,
  files,
  isTyping,
  type Line,
  type PluginApi,
  type StyledRange,
  UserError,
  type WidgetCall,
} from "@keyline/edit";
import { Cycle } from "../menu/cycle.ts";
import { printListing } from "../menu/listing.ts";
import { Menu } from "../menu/menu.ts";
import { Selection } from "../menu/selection.ts";
import { MENU_STYLES, type MenuSettings, type MenuStyle, PANEL_STYLES } from "../menu/settings.ts";
import { messages } from "../messages.ts";
import { isLoose } from "../words/matching.ts";
import { gather } from "./gather.ts";
import { apply, choose, insertAll, insertBraces, insertCommon } from "./insertion.ts";
import { isFile, type Match, type Matches } from "./matches.ts";
import { Place } from "./place.ts";
import { requoted } from "./requote.ts";
import type { Settings } from "./settings.ts";

/** Milliseconds that a completion may take before a mark says that it is at work. */
const PATIENCE = 250;

/** The arguments of the `complete` widget. */
interface CompleteArguments {
  readonly purpose: CompletionRequest["purpose"];
  readonly braces: boolean;
  /** By how many candidates to go on. Negative goes back. */
  readonly steps: number;
  /** Whether it acts as Readline's `menu-complete`. */
  readonly cycles: boolean;
  readonly only: string | undefined;
  readonly style: MenuStyle | undefined;
}

/** Carries out completions, and owns the menu. */
export class Completer {
  menu: Menu | undefined;
  /** Set while the keys move through the menu. */
  selection: Selection | undefined;
  /** Set while Readline's `menu-complete` goes through the menu. */
  cycle: Cycle | undefined;
  readonly #api: PluginApi;
  readonly #settings: Settings;
  readonly #menuSettings: MenuSettings;
  #working = false;
  /** The line after the last Tab that found several candidates and printed none. */
  #unlisted: unknown;

  constructor(api: PluginApi, settings: Settings, menuSettings: MenuSettings) {
    this.#api = api;
    this.#settings = settings;
    this.#menuSettings = menuSettings;
  }

  /** The `complete` widget. */
  async complete({ args, count }: Pick<WidgetCall, "args" | "count">): Promise<void> {
    const { editor } = this.#api;
    const requested = this.#read(args, count);
    const { purpose, only, braces, steps, cycles } = requested;
    if (purpose === "menu" && this.cycle) return this.cycle.step(steps);
    if (purpose === "menu" && this.selection) return this.selection.step(steps);
    // An automatic menu may or may not have opened yet, so it has no say in what a key does.
    const asked = this.menu?.opened.purpose !== "auto" && !this.cycle;
    const shown = asked && (this.menu?.only === only || only === undefined) ? this.menu : undefined;
    const enters =
      purpose === "menu" || (purpose === "complete" && !braces && this.#menuSettings.selects.value);
    if (enters && shown && shown.place === shown.opened) return this.#enter(shown, requested);
    if (purpose === "menu" && shown && shown.matches.items.length > 1 && !this.#isGuess(shown.matches))
      return this.#enter(shown, requested);
    this.close();
    const found = await this.#find(
      requested,
      shown?.only !== undefined && shown.matches.items.length > 0 ? shown : undefined,
    );
    if (!found) return;
    const { place, matches } = found;
    const { items } = matches;
    const [first] = items;
    if (!first) return editor.bell();
    if (this.#isGuess(matches)) return this.#present(place, matches, requested, false);
    if (purpose === "insert-all") return apply(editor, insertAll(place, items));
    if (purpose !== "list" && items.length === 1) return this.#take(place, items);
    if (braces) return apply(editor, insertBraces(place, first, items));
    const common = purpose === "complete" || cycles ? insertCommon(place, matches) : undefined;
    if (common) apply(editor, common);
    await this.#present(place, matches, requested, common !== undefined);
    if (cycles && this.#settings.isOn("menu-complete-display-prefix")) return;
    if (this.menu && enters && (purpose === "menu" || (shown && !common)))
      await this.#enter(this.menu, requested);
  }

  /** Opens the menu for `matches`, which no key asked for. */
  offer(place: Place, matches: Matches): void {
    if (this.#printedStyle(undefined) || this.menu) return;
    this.menu = new Menu(this.#api, this.#menuSettings, place, matches, undefined);
    this.#api.editor.redraw();
  }

  /** Starts selecting in the open menu. */
  async enter(): Promise<boolean> {
    if (!this.menu?.matches.items.length || this.cycle) return false;
    await this.#enter(this.menu, { steps: 1, cycles: false });
    return true;
  }

  /** Takes the candidate that the menu shows at a cell, if there is one. */
  async pick(row: number, column: number): Promise<void> {
    const { menu } = this;
    const index = menu?.indexAt(row, column);
    if (!menu || index === undefined) return;
    menu.selected = index;
    this.selection ??= new Selection(this.#api.editor, menu, true);
    await this.selection.insert();
    this.close();
  }

  /** Takes the menu away, and leaves the line as it is. */
  close(): void {
    this.selection?.end();
    this.menu?.close();
    this.menu = this.selection = this.cycle = undefined;
  }

  /** Brings the menu up to date after a key, or closes it when the key has left its word. */
  follow(): void {
    if (!this.menu || this.selection) return;
    const { editor } = this.#api;
    const goesOn = isTyping(editor) || editor.argument !== undefined;
    if (!(goesOn && (this.cycle?.current ?? this.menu.follow()))) this.close();
  }

  /** Changes the open menu's style to `name`, or to the next or previous one for `+` or `-`. */
  switchStyle(name: string): void {
    if (!this.menu) return;
    const { length } = PANEL_STYLES;
    const at = (PANEL_STYLES as readonly string[]).indexOf(this.menu.style);
    const turned = PANEL_STYLES[(at + (name === "+" ? 1 : length - 1)) % length];
    this.menu.chosenStyle = name === "+" || name === "-" ? turned : this.#style(name);
  }

  /** What to show under the line, in at most `rows` rows. */
  lines(rows: number): Line[] {
    if (!this.#working) return this.menu?.lines(rows) ?? [];
    return [[{ text: this.#api.messages(messages)("working"), style: this.#menuSettings.faces.page.style }]];
  }

  /** Marks the word that narrows the menu. */
  ranges(): StyledRange[] {
    const { menu } = this;
    if (!menu) return [];
    const { fixed, input, inserted } = this.#menuSettings.faces;
    const { context, cursor, editor } = menu.opened;
    if (this.selection || this.cycle)
      return [{ from: context.from, to: editor.state.cursor, style: inserted.style }];
    if (menu.place.cursor === cursor) return [];
    return [
      { from: context.from, to: cursor, style: fixed.style },
      { from: cursor, to: menu.place.cursor, style: input.style },
    ];
  }

  /** Whether `matches` are so far from the typed text that only the user may put one in its place. */
  #isGuess({ items, tier }: Matches): boolean {
    if (items.every(({ group }) => group.tentative)) return true;
    return isLoose(tier) && !this.#settings.insertsLoose.value;
  }

  #style(name: string): MenuStyle {
    const style = MENU_STYLES.find((known) => known === name);
    if (!style) throw new UserError(this.#api.messages(messages)("unknownStyle", { name }));
    return style;
  }

  #printedStyle(wanted: MenuStyle | undefined): MenuStyle | undefined {
    const style = wanted ?? this.#menuSettings.style.value;
    if (style === "readline" || style === "lines") return style;
    return this.#api.editor.display.dumb ? "readline" : undefined;
  }

  #read(args: readonly string[], count: number | undefined): CompleteArguments {
    const words = args.flatMap((arg) => arg.split(":"));
    const has = (name: string): boolean => words.some((word) => word.replaceAll("-", "_") === name);
    const value = (name: string): string | undefined =>
      words.findLast((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
    const style = value("menu-style");
    const listing = has("show_menu") ? "list" : "complete";
    return {
      purpose: has("insert_all") ? "insert-all" : has("enter_menu") ? "menu" : listing,
      braces: has("insert_braces"),
      steps: (has("backward") ? -1 : 1) * (count ?? 1),
      cycles: has("enter_menu") && has("readline"),
      only: value("context"),
      style: style === undefined ? undefined : this.#style(style),
    };
  }

  /** The candidates at the cursor, or those left in `narrowed`. Undefined when a key called the search off. */
  async #find(
    { purpose, only }: CompleteArguments,
    narrowed?: Menu,
  ): Promise<{ place: Place; matches: Matches } | undefined> {
    const { editor } = this.#api;
    const say = this.#api.messages(messages);
    if (narrowed) return { place: this.#lasting(purpose), matches: narrowed.matches };
    const { state } = editor;
    files.forget();
    const found = await this.#patiently(async (signal) => {
      const place = new Place(editor, this.#settings, purpose, signal);
      const mended = await requoted(place);
      const paths = mended && (await gather(mended, only));
      if (mended && paths?.items.some(({ candidate }) => isFile(candidate)))
        return { mended, matches: paths };
      const matches = await gather(place, only);
      if (!matches) throw new UserError(say("unknownContext", { name: only ?? "" }));
      return { matches };
    });
    // A source may have changed the line itself, as one that runs a picker does.
    if (!found || editor.state.text !== state.text) return undefined;
    const { matches, mended } = found;
    const count = matches.items.length;
    if (count > (this.#settings.limit.value ?? count)) throw new UserError(say("tooMany", { count }));
    if (mended) apply(editor, mended);
    return { place: this.#lasting(purpose), matches };
  }

  #lasting(purpose: Place["purpose"]): Place {
    return new Place(this.#api.editor, this.#settings, purpose, this.#api.editor.signal);
  }

  async #patiently<T>(task: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
    const { editor } = this.#api;
    const mark = this.#api.after(PATIENCE, () => {
      this.#working = true;
      editor.redraw();
    });
    try {
      return await editor.interruptible(task);
    } finally {
      mark.dispose();
      this.#working = false;
    }
  }

  async #take(place: Place, items: readonly Match[]): Promise<void> {
    const [first] = items;
    if (!first) return;
    const line =
      items.length > 1 ? insertAll(place, items) : await this.#patiently(() => choose(place, first));
    if (line) apply(this.#api.editor, line);
  }

  async #present(
    asked: Place,
    matches: Matches,
    requested: CompleteArguments,
    inserted: boolean,
  ): Promise<void> {
    const { editor } = this.#api;
    const place = this.#lasting(asked.purpose);
    for (const menu of editor.contributions(completionMenus)) {
      const chosen = await menu(
        matches.items.map(({ candidate }) => candidate),
        place.request,
      );
      if (!chosen) continue;
      const wanted = new Set(chosen);
      return this.#take(
        place,
        matches.items.filter(({ candidate }) => wanted.has(candidate)),
      );
    }
    const printed = this.#printedStyle(requested.style);
    if (printed && requested.purpose === "menu" && this.#isGuess(matches)) {
      await printListing(this.#api, this.#menuSettings, place, matches, printed === "readline");
    } else if (printed && requested.purpose !== "menu") {
      const { isOn } = this.#settings;
      const again = this.#unlisted === editor.state || isOn("show-all-if-unmodified");
      this.#unlisted = inserted ? undefined : editor.state;
      if (requested.purpose === "list" || isOn("show-all-if-ambiguous") || (again && !inserted)) {
        return printListing(this.#api, this.#menuSettings, place, matches, printed === "readline");
      }
      return editor.bell();
    }
    this.menu = new Menu(this.#api, this.#menuSettings, asked, matches, requested.only);
    this.menu.chosenStyle = requested.style;
    this.menu.hidden = printed !== undefined;
  }

  async #enter(menu: Menu, { steps, cycles }: Pick<CompleteArguments, "steps" | "cycles">): Promise<void> {
    const { editor } = this.#api;
    const flags = this.#menuSettings.selectFlags.value.split(":");
    menu.hidden ||= flags.includes("hidden");
    if (cycles) {
      this.cycle = new Cycle(editor, menu);
      return this.cycle.step(steps);
    }
    this.selection ??= new Selection(editor, menu, menu.hidden || flags.includes("insert-selection"));
    return this.selection.step(steps);
  }
}
