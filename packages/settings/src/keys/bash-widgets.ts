import {
  type CommandCall,
  type CommandResult,
  changesBetween,
  createState,
  type EditorState,
  GLOBAL_KEYMAP,
  isUserError,
  keyEvent,
  killRings,
  Order,
  type PluginApi,
  parseKeys,
  requireBash,
  type Translate,
  UserError,
  vimOperators,
  vimStatus,
  type WidgetCall,
  type WidgetFunction,
  winner,
} from "@keyline/edit";
import type { SettingsMessage } from "../messages.ts";
import { TerminalLoan } from "./terminal-loan.ts";

const PREFIX = "ble/widget/";
const OPERATOR = "ble/keymap:vi/operator:";
/** Under this, ble.sh keeps the widgets that others, such as `accept-line`, lead to in every mode. */
const DEFAULT = "default/";
/** Stands for a widget's name when the user has advised a function that follows the Vim mode. */
const MODE = ":mode";

/** The user's `ble/widget/NAME` functions as widgets, and the widgets as such functions. */
export class BashWidgets {
  readonly #api: PluginApi;
  readonly #say: Translate<SettingsMessage>;
  /** The widgets for which Bash has a function that only calls us. */
  readonly #exported = new Set<string>();
  /** The user's functions. */
  readonly #adopted = new Set<string>();
  /** The keys' calls that are in Bash now, innermost last. */
  readonly #running: WidgetCall[] = [];
  /** The widget that Bash is calling: a function of the user's must not stand in for it again. */
  #direct: string | undefined;
  /** What a `default/` widget stands for, while the user's function for it runs. */
  readonly #originals = new Map<string, WidgetFunction>();
  #calledBack = false;
  /** Whether the running function has left its key to the next binding. */
  #declined = false;
  readonly #loan: TerminalLoan;

  constructor(api: PluginApi, say: Translate<SettingsMessage>) {
    this.#api = api;
    this.#say = say;
    const { editor } = api;
    this.#loan = new TerminalLoan(editor);
    api.widget(
      "bash-code",
      "Runs its arguments as the body of a Bash widget, which may call `ble/widget/*` functions.",
      (call) => this.#run(call, ["builtin", "eval", "--", call.args.join(" ")]),
    );
    api.widget("press-keys", "Presses the keys that its arguments name.", ({ args }) =>
      editor.feed(parseKeys(args.join(" ")).map(keyEvent)),
    );
    for (const name of ["shell-binding", "shell-command"])
      api.advise(name, (call, proceed) => this.#inBash(call, async () => proceed()));
    if (api.shell.bash) api.command(api.shell.bash.commands.callWidget, (call) => this.#serve(call));
    api.on(
      "ending",
      (result) => {
        // A binding that has called `accept-line` goes on to empty its copy of the line.
        if (this.#calledBack && result.kind === "line" && result.text !== editor.state.text)
          editor.setState(createState(result.text));
        this.#calledBack = false;
      },
      Order.early,
    );
  }

  /** Asks Bash for the user's functions, and makes each a widget. */
  async discover(): Promise<void> {
    const { shell } = this.#api;
    const all = await shell.names("function", "ble/");
    const under = (prefix: string): string[] =>
      all.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
    for (const name of under(OPERATOR)) this.#adoptOperator(name);
    const functions = under(PREFIX);
    const fresh = functions.filter((name) => !this.#exported.has(name) && !this.#adopted.has(name));
    if (fresh.length === 0) return;
    // Those that an earlier editor of this shell exported are still there.
    const own = (await shell.bash?.usersWidgets(fresh)) ?? fresh;
    for (const name of fresh) if (own.includes(name)) this.adopt(name);
  }

  /** Has the function `ble/widget/NAME` run whenever the widget `name` is called. */
  adopt(name: string): void {
    if (this.#adopted.has(name)) return;
    this.#adopted.add(name);
    if (name === MODE) {
      this.#followMode();
      return;
    }
    const run = (call: WidgetCall): Promise<boolean> => this.#run(call, [PREFIX + name, ...call.args]);
    if (name.startsWith(DEFAULT)) {
      this.#api.advise(name.slice(DEFAULT.length), (call, proceed) => {
        this.#originals.set(name, proceed);
        return run(call).finally(() => this.#originals.delete(name));
      });
    }
    if (!this.#api.editor.widgets.spec(name)) {
      this.#api.widget(name, `The shell function \`${PREFIX}${name}\`.`, (call) => {
        if (this.#direct === name) throw new UserError(this.#say("unknownWidget", { name }));
        return run(call);
      });
    } else this.#api.advise(name, (call, proceed) => (this.#direct === name ? proceed() : run(call)));
  }

  /** Calls `ble/keymap:vi/update-mode-indicator` as a line begins, and after each key that changes the Vim mode. */
  #followMode(): void {
    const api = this.#api;
    const { editor } = api;
    let told: string | undefined;
    const tell = async (): Promise<void> => {
      const { mode, selection } = vimStatus(editor) ?? {};
      if (!mode || `${mode} ${selection}` === told) return;
      told = `${mode} ${selection}`;
      await this.#run({ editor, args: [], keys: [], count: undefined }, [
        "ble/keymap:vi/update-mode-indicator",
      ]);
    };
    api.widget("bash-mode-indicator", "Tells the shell's functions that the Vim mode has changed.", tell);
    api.bind(GLOBAL_KEYMAP, { __after_widget__: "bash-mode-indicator" });
    api.on(
      "prompt",
      () => {
        told = undefined;
        return tell();
      },
      Order.late,
    );
  }

  /** Makes the function `ble/keymap:vi/operator:NAME` a Vim operator. A block reaches it as one stretch of text. */
  #adoptOperator(name: string): void {
    if (this.#adopted.has(OPERATOR + name)) return;
    this.#adopted.add(OPERATOR + name);
    const { editor, shell } = this.#api;
    this.#api.contribute(vimOperators, {
      name,
      async apply({ text, count }, { kind, parts }) {
        const line = { text, mark: parts[0]?.from ?? 0, cursor: parts.at(-1)?.to ?? 0 };
        const context = { mode: editor.mode, count };
        const after = await requireBash(shell).runOperator(
          name,
          kind === "line" ? kind : "char",
          line,
          context,
        );
        return { changes: changesBetween(text, after.text), cursor: after.cursor };
      },
    });
  }

  /** Runs `task`, in which shell code may call widgets. */
  async #inBash<T>(call: WidgetCall, task: () => Promise<T>): Promise<T> {
    const { editor, shell } = this.#api;
    const names = editor.widgets.names().filter((name) => !this.#exported.has(name));
    for (const name of names) this.#exported.add(name);
    if (names.length > 0) await requireBash(shell).exportWidgets(names);
    this.#running.push(call);
    try {
      return await task();
    } finally {
      this.#running.pop();
      await this.#loan.end();
    }
  }

  /**
   * Runs `command` as a widget. The terminal stays raw, as in ble.sh, so keys typed meanwhile are neither
   * echoed nor changed; nobody here reads them until the widget is done.
   */
  #run(call: WidgetCall, command: readonly string[]): Promise<boolean> {
    const { editor, shell } = this.#api;
    return this.#inBash(call, async () => {
      const { text, cursor, mark, selecting } = this.#line();
      const killed = winner(editor, killRings)?.entries.at(-1) ?? "";
      const keys = call.keys.flatMap((key) => key.text?.codePointAt(0) ?? []);
      const context = { selecting, mode: editor.mode, count: call.count, killed, keys };
      this.#declined = false;
      const after = await requireBash(shell).runWidget(command, { text, cursor, mark }, context);
      this.#take(after.text, after.cursor, after.mark);
      return !this.#declined;
    });
  }

  /** The line as ble.sh has it, for which the mark is also the other end of Vim's selection. */
  #line(): EditorState {
    const { editor } = this.#api;
    const anchor = vimStatus(editor)?.anchor;
    return anchor === undefined ? editor.state : { ...editor.state, mark: anchor, selecting: true };
  }

  /** Makes the line what Bash has made of its copy. */
  #take(text: string, cursor: number, mark: number, selecting?: boolean): void {
    const { editor } = this.#api;
    const now = this.#line();
    if (
      text === now.text &&
      cursor === now.cursor &&
      mark === now.mark &&
      (selecting ?? now.selecting) === now.selecting
    )
      return;
    editor.dispatch({ changes: changesBetween(now.text, text), cursor, mark, selecting });
  }

  /** Answers a `ble/widget/*` function: takes in Bash's copy of the line, acts, and sends the line back. */
  async #serve({ args: words }: CommandCall): Promise<CommandResult> {
    const { editor } = this.#api;
    const [text = "", before = "", marked = "", active, count, name = "", ...args] = words;
    const outer = this.#running.at(-1);
    if (!outer || !editor.request)
      return { status: 1, stderr: `${PREFIX}${name}: ${this.#say("notEditing")}\n` };
    this.#take(text, before.length, marked.length, active === "?" ? undefined : active !== "");
    this.#calledBack = true;
    let status = 0;
    try {
      if (!(await this.#perform(name, { ...outer, args, count: count ? Number(count) : undefined })))
        status = 1;
    } catch (error) {
      if (isUserError(error)) editor.message(error.message);
      status = 1;
    }
    const now = this.#line();
    return { status, run: editor.shell.bash?.caller.takeLine(now, now.selecting, editor.mode) };
  }

  /** Runs the widget `name`, or one of the services that the helper functions need. */
  async #perform(name: string, call: WidgetCall): Promise<boolean> {
    const { editor } = this.#api;
    const text = call.args.join(" ");
    if (name === ":repaint") editor.display.repaint();
    else if (name === ":message") editor.message(text);
    else if (name === ":print") editor.printAbove(text);
    else if (name === ":bell") editor.bell(text || undefined);
    else if (name === ":decline") this.#declined = true;
    else if (name === ":lend") await this.#loan.begin(text === "erase" || text === "below" ? text : "keep");
    else if (name === ":reclaim") await this.#loan.end();
    else if (name !== ":take") return this.#callWidget(name, call);
    return true;
  }

  /** Some widgets leave the rest of their work to the key's next binding, which a function's call does not have. */
  async #callWidget(name: string, call: WidgetCall): Promise<boolean> {
    const { editor } = this.#api;
    await this.#loan.end();
    this.#direct = name;
    // Advice and widgets look at `#direct` before they wait for anything.
    const original = this.#originals.get(name);
    const called = original ? original(call) : editor.call(name, call);
    this.#direct = undefined;
    if ((await called) !== false) return true;
    const inner = [name, ...call.args.flatMap((word) => word.split(" "))];
    if (inner.some((word) => editor.widgets.spec(word)?.types)) return editor.call("self-insert", call);
    if (name.endsWith("/exit-default")) this.#declined = true;
    return this.#declined;
  }
}
