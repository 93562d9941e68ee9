import type { Line } from "@keyline/canvas";
import type { Disposable } from "./disposable.ts";
import { Faces } from "./faces.ts";
import type { LineRequest, LineResult } from "./host/line.ts";
import { portableRuntime, type Runtime } from "./host/runtime.ts";
import type { SavedEditor, SavedLine } from "./host/saved.ts";
import type { Shell } from "./host/shell.ts";
import type { Terminal, TerminalListener } from "./host/terminal.ts";
import { CURSOR_QUERY, CursorQueries, type ScreenPosition } from "./input/cursor-queries.ts";
import { Input, UNREAD_LIMIT } from "./input/input.ts";
import { interpret } from "./input/interpret.ts";
import { describeKeys, interruptible } from "./input/interruptible.ts";
import type { Keystroke } from "./input/keystroke.ts";
import { SpecialKeyNames } from "./input/special-keys.ts";
import { dispatchWithHooks } from "./keys/dispatch.ts";
import { type Action, DEFAULT_MODE, Keymaps } from "./keys/keymaps.ts";
import { perform } from "./keys/perform.ts";
import { Prediction } from "./keys/prediction.ts";
import type { Translate } from "./messages/catalogue.ts";
import { type CoreMessage, coreMessages } from "./messages/core.ts";
import { UserError } from "./messages/user-error.ts";
import { Options } from "./options/options.ts";
import type {
  BorrowMode,
  BorrowOptions,
  Display,
  EditorHandle,
  InputSettings,
} from "./plugins/editor-handle.ts";
import { PluginHost } from "./plugins/host.ts";
import { KeymapOrder } from "./plugins/orders.ts";
import type { Plugin, PluginRegistry } from "./plugins/plugin.ts";
import type { ExtensionPoint } from "./plugins/points.ts";
import { type Change, changesBetween } from "./state/change.ts";
import {
  applyTransaction,
  changesOf,
  createState,
  type EditorState,
  type Transaction,
} from "./state/state.ts";
import { Pacer } from "./view/pacer.ts";
import { toLines, View } from "./view/view.ts";
import { type WidgetCall, Widgets } from "./widgets.ts";

/** Keys that may be fed after one typed key. It stops a macro that calls itself. */
const FEED_LIMIT = 200_000;

/** Milliseconds that a widget waits to learn where the cursor is. A slow link takes less. */
const LOCATE_WAIT = 1500;

/** What an editor is made of. */
export interface EditorConfig {
  /** Where keys come from, and the line is drawn. */
  readonly terminal: Terminal;
  /** Gives history and variables; a `StandaloneShell` where there is no Bash. */
  readonly shell: Shell;
  /** Set up in order. Start with `corePlugins`: without plug-ins no key does anything. */
  readonly plugins: readonly Plugin[];
}

/** Edits one line after another on a terminal. It needs nothing of Node, and so also runs in a browser. */
export class CoreEditor implements EditorHandle {
  readonly shell: Shell;
  readonly options: Options;
  readonly faces: Faces;
  readonly keymaps = new Keymaps();
  readonly widgets = new Widgets();
  state: EditorState = createState();
  request: LineRequest | undefined;
  argument: number | undefined;
  lastWidget: string | undefined;

  readonly #host: PluginHost = new PluginHost(this);
  readonly #view: View;
  readonly #terminal: Terminal;
  readonly #input: Input;
  readonly #pacer: Pacer;
  readonly #say: Translate<CoreMessage> = this.#host.translator(coreMessages);
  readonly #cursorQueries: CursorQueries;
  readonly #prediction: Prediction = new Prediction(this);
  readonly #specialKeys: SpecialKeyNames;
  readonly #runtime: Runtime;
  /** The reason for which a line's signal aborts. It is made once: its stack trace would delay every command. */
  #lineEnded: DOMException | undefined;
  #line: AbortController;
  #mode = DEFAULT_MODE;
  #result: LineResult | undefined;
  /** Set once the line is ended from outside. No further line is then begun. */
  #cancelled: LineResult | undefined;
  #held = false;
  #lent = false;
  /** Until the first line is on the screen, the shell's own prompt may stand where text would go. */
  #opened = false;
  #fed = 0;
  /** The first keys typed for the sequence that is being read. */
  #typed: string[] = [];
  /** Open undo groups. While there are any, or one key is handled, `#joining` says if a step has begun. */
  #undoGroups = new Set<Disposable>();
  #joining = false;
  /** Whether the next key starts a sequence, and is not one that a widget has asked for. */
  #betweenKeys = false;
  /** The line that the next `readLine` goes on with. */
  #savedLine: SavedLine | undefined;

  /**
   * @param config The terminal, the shell, and the plug-ins, which are set up at once.
   * @param runtime Stands in for what browsers and Node do differently.
   */
  constructor({ terminal, shell, plugins }: EditorConfig, runtime: Runtime = portableRuntime) {
    this.#runtime = runtime;
    this.#line = runtime.createController();
    this.shell = shell;
    this.#terminal = terminal;
    this.#specialKeys = new SpecialKeyNames(terminal, this.keymaps);
    this.options = new Options(this.#say, (name) => {
      this.#host.emit("option", name);
      this.redraw();
    });
    this.faces = new Faces(this.#say, () => this.redraw());
    this.#input = new Input(terminal, runtime, {
      interpret: (event) =>
        event.type === "key"
          ? this.#specialKeys.anywhere(event)
          : interpret(event, this, this.#host, this.#cursorQueries),
      typed: (keystroke) => {
        this.#fed = 0;
        if (this.#typed.length < 8) this.#typed.push(keystroke.key);
        this.#host.emit("key", keystroke);
      },
    });
    this.#cursorQueries = new CursorQueries(this.#input);
    this.#pacer = new Pacer(
      runtime,
      () => this.#input.received,
      () => this.#draw(),
    );
    this.#view = new View(terminal, this, (error) => this.#host.absorb(error));
    for (const plugin of plugins) this.use(plugin);
  }

  get plugins(): PluginRegistry {
    return this.#host;
  }

  get display(): Display {
    return this.#view;
  }

  get signal(): AbortSignal {
    return this.#line.signal;
  }

  get inputSettings(): InputSettings {
    return this.#input;
  }

  get mode(): string {
    return this.keymaps.spec(this.#mode) ? this.#mode : DEFAULT_MODE;
  }

  set mode(name: string) {
    if (name === this.#mode) return;
    this.#mode = name;
    // Where Escape is a key of its own, `ESC O t` is more likely typed ahead than the keypad's 4.
    this.#input.decoder.keypad = this.keymaps.spec(name)?.meta !== "split";
    this.#host.emit("mode", name);
    this.redraw();
  }

  /** Whether the editor has drawn all there is to draw, and waits for a key. */
  get idle(): boolean {
    return this.#input.starved && !this.#input.undecided && !this.#pacer.pending;
  }

  /** Whether {@link save} holds all that matters: no key, timer, menu or other work is under way. */
  get settled(): boolean {
    const host = this.#host;
    if (host.timers > 0 || host.keepers.busy) return false;
    // Keys may have been read ahead, and wait for the next line.
    if (this.#input.queued || this.#input.decoder.pending !== "none") return false;
    if (!this.request) return true;
    const overlaid = this.keymaps.active(this.mode).some(({ name }) => {
      const spec = this.keymaps.spec(name);
      return (spec?.order ?? 0) < KeymapOrder.suggestion && spec?.active && !spec.passive;
    });
    return this.idle && this.#betweenKeys && !overlaid && !this.#cursorQueries.pending;
  }

  /** @returns The state of the editor and its plug-ins, for {@link restore}. */
  save(): SavedEditor {
    const parts = this.#host.keepers.save();
    if (!this.request || this.#result) return { parts };
    const { state, argument, lastWidget } = this;
    return { parts, line: { state, argument, lastWidget, joining: this.#joining, view: this.#view.save() } };
  }

  /**
   * Takes over from another editor. Call it before the first `readLine`, which goes on with any line that was saved.
   * @param saved What that editor's `save` gave.
   */
  restore(saved: SavedEditor): void {
    this.#host.keepers.restore(saved.parts);
    this.#savedLine = saved.line;
  }

  /**
   * Lets the user edit the line that `request` describes. The terminal is ours until it resolves.
   * @param request The prompt, and any text to start with.
   * @returns How the line ended. It rejects while another is being edited.
   */
  async readLine(request: LineRequest): Promise<LineResult> {
    if (this.request) throw new Error("a line is already being edited");
    this.#cancelled = undefined;
    this.#hold(true);
    try {
      let next = await this.#readPart(request, request.reply ? "subprompt" : "prompt");
      while ("prompt" in next) next = await this.#readPart(next, "subprompt");
      if (!request.reply) await this.#host.emitInTurn("ended", next);
      return next;
    } finally {
      this.#abortLine();
      this.request = undefined;
      this.#hold(false);
    }
  }

  /** Edits one line of a command or of a reply, and gives what follows from it. */
  async #readPart(request: LineRequest, event: "prompt" | "subprompt"): Promise<LineRequest | LineResult> {
    if (this.request) this.#abortLine();
    this.request = request;
    this.#line = this.#runtime.createController();
    this.#result = this.argument = this.lastWidget = undefined;
    this.#undoGroups = new Set();
    this.#joining = false;
    this.#view.message = [];
    this.setState(createState(request.text));
    await this.#begin(request, event);
    this.#prediction.expect();
    this.#pacer.flush();
    const result = await this.#edit();
    this.#prediction.forget();
    await this.#cursorQueries.settle();
    await this.#host.emitInTurn("ending", result);
    this.#pacer.cancel();
    this.#view.close(result, this.#specialKeys.interruptMark);
    const next = this.#cancelled ? result : ((await request.review?.(result)) ?? result);
    return "prompt" in next ? (this.#cancelled ?? next) : next;
  }

  #abortLine(): void {
    this.#lineEnded ??= new DOMException("the line has ended", "AbortError");
    this.#line.abort(this.#lineEnded);
  }

  /**
   * Ends the current line from outside with `result`, even while a widget waits for a key.
   * @param result What `readLine` gives; an interrupt by default.
   * @param printed What another program has written at the cursor since the last drawing.
   */
  cancel(result: LineResult = { kind: "interrupt" }, printed?: "newline" | "unknown"): void {
    if (printed) this.#view.follow(printed);
    this.#cancelled = result;
    this.end(result);
    this.#line.abort();
  }

  /**
   * Tells the user of an error that nobody caught, unless that has been done or it is only an abort.
   * @param error Anything that was thrown.
   */
  report(error: unknown): void {
    this.#host.absorb(error);
  }

  end(result: LineResult): void {
    this.#result ??= result;
    // Outside a widget, the loop is waiting for a key that it no longer needs.
    if (this.#input.starved) this.#line.abort();
  }

  dispatch(transaction: Transaction): void {
    const changes = changesOf(transaction);
    const undo = transaction.undo ?? (this.#joining ? "join" : "step");
    const state = applyTransaction(this.state, { ...transaction, undo });
    if (changes.length > 0) this.#joining = true;
    this.#update(state, changes);
  }

  setState(state: EditorState): void {
    this.#joining = false;
    this.#update(state, changesBetween(this.state.text, state.text));
  }

  insert(text: string): void {
    const { cursor, mark, selecting } = this.state;
    const other = selecting ? mark : cursor;
    const from = Math.min(cursor, other);
    const changes = { from, to: Math.max(cursor, other), insert: text };
    this.dispatch({ changes, cursor: from + text.length, selecting: false });
  }

  groupUndo(): Disposable {
    const groups = this.#undoGroups;
    const group = { dispose: () => void groups.delete(group) };
    groups.add(group);
    return group;
  }

  async call(name: string, call: Partial<Omit<WidgetCall, "editor">> = {}): Promise<boolean> {
    const run = this.widgets.resolve(name);
    if (!run) throw new UserError(this.#say("unknownWidget", { name }));
    return (
      (await run({ editor: this, args: call.args ?? [], keys: call.keys ?? [], count: call.count })) !== false
    );
  }

  async readKey(): Promise<Keystroke> {
    for (;;) {
      const keystroke = await this.#input.next(this.signal);
      if (keystroke) return keystroke;
    }
  }

  readKeyWithin(timeout: number): Promise<Keystroke | undefined> {
    return this.#input.next(this.signal, timeout);
  }

  unreadKeys(keys: readonly Keystroke[]): void {
    this.#input.unread(keys);
  }

  feed(keys: readonly Keystroke[]): void {
    this.#fed += keys.length;
    if (this.#fed > FEED_LIMIT) {
      this.dropFedKeys();
      throw new UserError(this.#say("macroTooLong", { limit: FEED_LIMIT }));
    }
    this.#input.feed(keys);
  }

  dropFedKeys(): void {
    this.#input.dropFed();
  }

  interruptible<T>(task: (signal: AbortSignal) => Promise<T>, grace = UNREAD_LIMIT): Promise<T | undefined> {
    const show = (keys: readonly Keystroke[]): void =>
      this.message(keys.length > 0 ? this.#say("keysWaiting", { keys: describeKeys(keys) }) : "");
    const lent = (): boolean => !this.#held;
    return interruptible({ input: this.#input, signal: this.signal, delay: grace, lent, show }, task);
  }

  async borrowTerminal<T>(
    task: () => Promise<T>,
    mode: BorrowMode = "erase",
    { raw = false }: BorrowOptions = {},
  ): Promise<T> {
    // An answer that is still on its way would reach the borrower as typed text.
    if (this.#held && this.#cursorQueries.pending) await this.#cursorQueries.settle();
    if (!this.#held) return task();
    const { shown } = this.#view;
    if (shown) this.#view.suspend(mode);
    try {
      this.#hold(false, { raw });
      return await task();
    } finally {
      if (this.request) this.#hold(true);
      if (this.request && shown) this.#view.resume(mode);
      // A line that was ended meanwhile, outside a widget, must not wait for another key.
      if (this.#result && this.#input.starved) this.#line.abort();
    }
  }

  queryCursor(probe = CURSOR_QUERY): Promise<ScreenPosition[]> {
    if (!this.#view.shown || this.#view.dumb || this.#result) return Promise.resolve([]);
    this.#view.write(probe);
    return this.#cursorQueries.expect(probe);
  }

  async locateTop(): Promise<number | undefined> {
    const { cursorRow } = this.#view.layout;
    const [[position]] = await Promise.all([this.queryCursor(), this.#cursorQueries.settle(LOCATE_WAIT)]);
    return position && position.row - cursorRow;
  }

  redraw(): void {
    if (this.#view.shown) this.#pacer.request();
  }

  message(content: string | readonly Line[]): void {
    this.#view.message = content.length > 0 ? toLines(content) : [];
    this.redraw();
  }

  printAbove(content: string | readonly Line[]): void {
    const lines = toLines(content);
    if (this.#opened) this.#view.print(lines);
    else this.#view.beforePrompt(lines.map((line) => `${this.#view.toAnsi(line)}\r\n`).join(""));
  }

  bell(text?: string): void {
    this.#host.emit("bell", { text });
  }

  contributions<T>(point: ExtensionPoint<T>): readonly T[] {
    return this.#host.contributions.get(point);
  }

  use(plugin: Plugin): Disposable {
    return this.#host.use(plugin);
  }

  async #begin(request: LineRequest, event: "prompt" | "subprompt"): Promise<void> {
    const saved = this.#savedLine;
    this.#savedLine = undefined;
    await this.#host.emitInTurn(event, saved ? { ...request, resumed: true } : request);
    if (saved) this.setState(saved.state);
    if (!this.#opened) await this.#host.keepers.resume(saved !== undefined);
    if (saved)
      [this.argument, this.lastWidget, this.#joining] = [saved.argument, saved.lastWidget, saved.joining];
    if (saved?.view) this.#view.adopt(saved.view);
    else this.#view.open(request);
    this.#opened = true;
    if (saved?.view && this.#view.resized) this.#listener.resize();
  }

  async #edit(): Promise<LineResult> {
    const context = {
      input: this.#input,
      keymaps: this.keymaps,
      signal: this.signal,
      mode: () => this.mode,
      perform: (action: Action, keys: readonly Keystroke[]) => perform(this, this.#host, action, keys),
      call: ({ widget, args }: Action, keys: readonly Keystroke[]) => this.call(widget, { args, keys }),
    };
    while (!this.#result) {
      try {
        this.#typed = [];
        this.#prediction.expect();
        this.#betweenKeys = true;
        let first = await this.readKey();
        this.#betweenKeys = false;
        this.#prediction.forget();
        if (!this.#input.wasFed(first)) for (const work of this.keymaps.prepare(first.key)) await work;
        if (this.state.text === "") first = this.#specialKeys.onEmptyLine(first);
        this.#view.message = [];
        if (this.#undoGroups.size === 0) this.#joining = false;
        if (!(await dispatchWithHooks(context, first))) {
          this.argument = this.lastWidget = undefined;
          this.#host.emit("bell", {
            text: undefined,
            unbound: this.#typed.length > 0 ? this.#typed : [first.key],
          });
        }
      } catch (error) {
        this.#host.absorb(error);
      }
      this.redraw();
    }
    return this.#result;
  }

  #update(after: EditorState, changes: readonly Change[]): void {
    const before = this.state;
    this.state = after;
    this.#host.emit("update", { before, after, changes });
    this.redraw();
  }

  #draw(): void {
    if (!this.#view.shown) return;
    this.#host.attempt(() => this.#view.draw());
    this.#host.emit("drawn", this.state);
    this.#host.attempt(() => this.#prediction.arm());
  }

  /** Takes the terminal, or lets it go: with `loan` for a moment, and else for good. */
  #hold(held: boolean, loan?: BorrowOptions): void {
    if (held === this.#held && !this.#lent) return;
    this.#held = held;
    this.#lent = loan !== undefined && this.#terminal.lend !== undefined;
    this.#prediction.disarm();
    if (held) this.#terminal.acquire(this.#listener);
    this.#input.hold(held);
    if (this.#lent) this.#terminal.lend?.(loan?.raw === true);
    else if (!held) this.#terminal.release();
  }

  readonly #listener: TerminalListener = {
    input: (bytes) => {
      const character = this.#prediction.guess(bytes);
      if (character && !this.#pacer.pending && this.#input.decoder.pending === "none") {
        this.#view.write(this.#view.layout.echo(character));
        this.redraw();
      }
      this.#input.receive(bytes);
    },
    hangup: () => this.cancel({ kind: "eof" }),
    resize: () => {
      this.#prediction.disarm();
      this.#view.resize();
      this.#host.emit("resize", this.#view.size);
      this.redraw();
    },
  };
}
