import {
  createWidths,
  detectColors,
  escapeText,
  type Line,
  lineWidth,
  PLAIN,
  type Scene,
  Screen,
  sgr,
  type Widths,
  wrapText,
} from "@keyline/canvas";
import type { Disposable } from "../disposable.ts";
import { charsetOf, showable } from "../host/charset.ts";
import type { LineRequest, LineResult } from "../host/line.ts";
import { readlineVariable } from "../host/readline-variables.ts";
import type { SavedView } from "../host/saved.ts";
import type { Terminal, TerminalSize } from "../host/terminal.ts";
import type { BorrowMode, Display, EditorHandle, ScreenSettings } from "../plugins/editor-handle.ts";
import {
  type Drawing,
  layers,
  type PanelContent,
  panels,
  sceneFilters,
  type TerminalMode,
  terminalModes,
} from "./parts.ts";

/** Puts the editor on the terminal: composes each scene from the plug-ins' parts, and writes the difference. */
export class View implements Display {
  eolMark = "";
  wroteBeyondAscii = false;
  /** Shown under the line, above the panels. */
  message: readonly Line[] = [];
  size: TerminalSize;
  widths: Widths = createWidths();
  readonly layout: Screen;
  readonly #terminal: Terminal;
  readonly #editor: EditorHandle;
  readonly #absorb: (error: unknown) => void;
  #colors: NonNullable<ScreenSettings["colors"]>;
  #modes: readonly TerminalMode[] = [];
  /** Output held back, so that a batch makes one write. */
  #pending = "";
  #shown = false;
  /** Whether other output has moved the cursor, so that the line can no longer be found. */
  #lost = false;
  /** Lines to print once the terminal is back; undefined while it is not lent. */
  #withheld: Line[] | undefined;
  /** The panels last drawn, each with its first row under the text. */
  #placed: { readonly top: number; readonly content: PanelContent }[] = [];
  #beforePrompt = "";
  /** Whether the screen is still to be mended after a change of size, and whether that is put off. */
  #resized = false;
  #paused = false;

  constructor(terminal: Terminal, editor: EditorHandle, absorb: (error: unknown) => void) {
    this.#terminal = terminal;
    this.#editor = editor;
    this.#absorb = absorb;
    this.size = terminal.size();
    this.layout = new Screen(this.size);
    this.#colors = detectColors((name) => editor.shell.facts.variables.get(name));
    this.layout.configure({ colors: this.#colors, widths: this.widths });
  }

  get dumb(): boolean {
    return this.#colors.dumb === true;
  }

  get shown(): boolean {
    return this.#shown;
  }

  configure(settings: ScreenSettings): void {
    this.widths = settings.widths ?? this.widths;
    this.#colors = settings.colors ?? this.#colors;
    this.layout.configure(settings);
    this.#editor.redraw();
  }

  toAnsi(line: Line): string {
    return line
      .map(({ text, style }) =>
        style ? sgr(style, this.#colors) + escapeText(text) + sgr(PLAIN, this.#colors) : escapeText(text),
      )
      .join("");
  }

  write(ansi: string): void {
    const output = this.#pending + ansi;
    this.#pending = "";
    if (!output) return;
    const charset = charsetOf(this.#editor.shell);
    const bytes = charset.encode(showable(output, charset, this.widths));
    this.wroteBeyondAscii ||= bytes.length > output.length;
    this.#terminal.write(bytes);
  }

  beforePrompt(ansi: string): void {
    this.#beforePrompt += ansi;
  }

  pause(): Disposable {
    this.#paused = true;
    return {
      dispose: () => {
        this.#paused = false;
        this.#editor.redraw();
      },
    };
  }

  clear(): void {
    this.#mend();
    this.#pending += this.layout.clear();
    this.#editor.redraw();
  }

  async click(row: number, column: number): Promise<void> {
    const cell = this.layout.belowAt(row, column);
    const panel = cell && this.#placed.findLast(({ top }) => top <= cell.row);
    if (panel) await panel.content.click?.(cell.row - panel.top, column);
  }

  repaint(): void {
    this.layout.invalidate();
    this.#editor.redraw();
  }

  restart(overwrite: boolean): void {
    this.#pending += overwrite ? `\r${this.layout.begin()}` : this.layout.begin({ eolMark: "" });
    this.#editor.redraw();
  }

  /** Starts a line on a fresh row, unless `request` says where its prompt stands. */
  open(request?: LineRequest): void {
    const promptShown = request?.promptShown ? request.prompt : undefined;
    const column = this.#beforePrompt.includes("\n") ? undefined : request?.column;
    const eolMark = request?.afterEcho || request?.followsOutput ? "" : this.eolMark;
    // Nothing of ours is on the screen, so a new size needs no repair.
    this.#measure();
    this.#pending += this.layout.begin({ promptShown, column, eolMark });
    if (this.#beforePrompt && promptShown !== undefined) this.#pending += this.layout.erase();
    this.#pending += this.#beforePrompt;
    this.#beforePrompt = "";
    this.wroteBeyondAscii ||= /[^\0-\x7f]/.test(promptShown ?? "");
    this.#shown = true;
    this.#lost = false;
    this.#release();
  }

  /** What is on the terminal. */
  save(): SavedView {
    return { screen: this.layout.snapshot(), modes: this.#modes, message: this.message };
  }

  /** Goes on from what another view has put on the terminal, in place of {@link View.open}. */
  adopt({ screen, modes, message }: SavedView): void {
    if (screen) this.layout.adopt(screen);
    this.size = screen?.size ?? this.size;
    this.#noteModes(modes);
    this.message = message;
    this.#beforePrompt = "";
    this.#shown = true;
    this.#release();
  }

  /** Whether the terminal no longer has the size that was drawn for. */
  get resized(): boolean {
    const { columns, rows } = this.#terminal.size();
    return columns !== this.size.columns || rows !== this.size.rows;
  }

  /** Brings the screen up to date. */
  draw(): void {
    if (!this.#shown || this.#paused) return;
    this.#mend();
    this.write(this.#switchModes(this.#wantedModes()) + this.layout.draw(this.#scene()));
  }

  /** Allows for what another program has printed. After unknown output the line is left as it stands. */
  follow(printed: "newline" | "unknown"): void {
    if (!this.#shown) return;
    if (printed === "newline" && !this.dumb) {
      this.#pending += "\x1b[A";
      this.layout.invalidate();
    } else {
      this.#lost = true;
      this.#leave(this.layout.begin() + (this.dumb ? "" : "\x1b[J"));
    }
  }

  /** Draws the line for the last time. `mark` stands for the key that interrupted it. */
  close(result: LineResult, mark = "^C"): void {
    if (this.#lost) return;
    this.#mend();
    const echoes =
      result.kind === "interrupt" && readlineVariable(this.#editor, "echo-control-characters") !== "off";
    const ending = { newline: result.kind !== "eof", suffix: echoes ? mark : undefined };
    this.#leave(this.layout.finish(this.#scene(result), ending));
  }

  /** Makes way for another user of the terminal. */
  suspend(mode: BorrowMode): void {
    this.#mend();
    this.#withheld = [];
    if (mode === "below") this.close({ kind: "line", text: this.#editor.state.text });
    else if (mode === "erase") this.#leave(this.layout.erase({ keepUpperPromptLines: true }));
    else this.#leave(this.layout.draw({ ...this.#scene(), below: [], belowCursor: undefined }));
  }

  /** Takes the terminal back after {@link View.suspend}. */
  resume(mode: BorrowMode): void {
    if (mode === "below") {
      this.open();
    } else {
      this.#pending += this.#measure();
      this.#shown = true;
      this.layout.invalidate();
    }
    this.#release();
    this.#editor.redraw();
  }

  /** Prints what was held back since {@link View.suspend}. */
  #release(): void {
    const lines = this.#withheld;
    this.#withheld = undefined;
    if (lines?.length) this.print(lines);
  }

  /** Follows a change of the terminal's size. */
  resize(): void {
    if (!this.#shown) return;
    this.size = this.#terminal.size();
    this.#resized = true;
  }

  /** Prints `lines`, and moves the line under them. While the terminal is lent, they wait. */
  print(lines: readonly Line[]): void {
    this.#mend();
    if (this.#withheld) {
      this.#withheld.push(...lines);
      return;
    }
    const text = lines.map((line) => `${this.toAnsi(line)}\r\n`).join("");
    if (this.#shown) this.#pending += this.layout.erase() + text + this.layout.begin();
    else this.write(text);
    this.#editor.redraw();
  }

  #leave(output: string): void {
    this.#shown = false;
    this.write(output + this.#switchModes([]));
  }

  #mend(): void {
    if (this.#resized) this.#pending += this.#measure();
  }

  #measure(): string {
    this.#resized = false;
    this.size = this.#terminal.size();
    return this.layout.resize(this.size);
  }

  #scene(result?: LineResult): Scene {
    const editor = this.#editor;
    const { state } = editor;
    const drawing: Drawing = { state, size: this.size, result };
    let scene: Scene = {
      prompt: editor.request?.prompt ?? "",
      text: state.text,
      cursor: state.cursor,
      styles: (from, to) =>
        editor.contributions(layers).flatMap((layer) => this.#part(() => layer(from, to, drawing)) ?? []),
      ...(result ? {} : this.#panels(drawing)),
    };
    for (const filter of editor.contributions(sceneFilters)) {
      scene = this.#part(() => filter(scene, drawing)) ?? scene;
    }
    return scene;
  }

  #panels(drawing: Drawing): Pick<Scene, "below" | "belowCursor"> {
    const room = this.layout.roomBelow(drawing.state.text);
    const below = this.#messageRows(room);
    let belowCursor: Scene["belowCursor"];
    this.#placed = [];
    for (const panel of this.#editor.contributions(panels)) {
      const rows = room - below.length;
      const content = rows > 0 ? this.#part(() => panel(rows, drawing)) : undefined;
      if (!content) continue;
      if (content.cursor) belowCursor = { ...content.cursor, row: below.length + content.cursor.row };
      this.#placed.push({ top: below.length, content });
      below.push(...content.lines.slice(0, rows));
    }
    return { below, belowCursor };
  }

  /** The message in at most `room` rows. A sentence that is wider than the screen goes on in the next row. */
  #messageRows(room: number): Line[] {
    const { columns } = this.size;
    const wrapped = (line: Line): Line[] => {
      const [run] = line;
      if (!run || line.length > 1) return [line];
      const text = run.text.slice(0, room * columns);
      if (lineWidth([{ text }], this.widths) <= columns) return [line];
      return wrapText(text, columns, this.widths).map((part) => [{ ...run, text: part }]);
    };
    return this.message.slice(0, room).flatMap(wrapped).slice(0, room);
  }

  #wantedModes(): TerminalMode[] {
    return this.#editor.contributions(terminalModes).flatMap((mode) => this.#part(mode) ?? []);
  }

  #switchModes(wanted: readonly TerminalMode[]): string {
    const lacks = (modes: readonly TerminalMode[], mode: TerminalMode): boolean =>
      !modes.some(({ on }) => on === mode.on);
    // A mode that another with the same `off` replaces, as one cursor shape does another, is not reset first.
    const off = this.#modes.filter((mode) => !wanted.some((other) => other.off === mode.off));
    const on = wanted.filter((mode) => lacks(this.#modes, mode));
    if (off.length + on.length > 0) this.#noteModes(wanted);
    return off.reduceRight((all, mode) => all + mode.off, "") + on.map((mode) => mode.on).join("");
  }

  #noteModes(modes: readonly TerminalMode[]): void {
    this.#modes = modes;
    this.#terminal.undoOnExit?.(modes.reduceRight((all, { off }) => all + off, ""));
  }

  /** A part that fails is left out, so that the line is still drawn. */
  #part<T>(make: () => T): T | undefined {
    try {
      return make();
    } catch (error) {
      this.#absorb(error);
      return undefined;
    }
  }
}

/** `content` as rows. */
export function toLines(content: string | readonly Line[]): readonly Line[] {
  return typeof content === "string"
    ? content
        .replace(/\n$/, "")
        .split("\n")
        .map((text) => [{ text }])
    : content;
}
