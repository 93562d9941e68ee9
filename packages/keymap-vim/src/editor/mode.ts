import {
  DEFAULT_MODE,
  type Disposable,
  historyBrowsers,
  Order,
  type Plugin,
  type PluginApi,
  type StateUpdate,
  type VimStatus,
  type WidgetCall,
  winner,
} from "@keyline/edit";
import { typingCommands } from "../commands/insert-mode.ts";
import { absorbTyping, restartInsertion } from "../commands/insertion.ts";
import { recordKey } from "../commands/repeat.ts";
import type { Commands, Run } from "../engine/command.ts";
import { COMMANDS } from "../engine/commands.ts";
import { DEFAULT_KEYS, defaultBindings } from "../engine/default-keys.ts";
import { Marks } from "../engine/marks.ts";
import { Vim } from "../engine/vim.ts";
import { KEYMAPS } from "../keys.ts";
import { setUpCommandLine } from "./command-line.ts";
import { setUpDisplay, statusOf } from "./display.ts";
import { hostOf } from "./host.ts";
import { setUpReadlineWidgets } from "./readline-widgets.ts";
import { CommandNames, isUnderWay, restoreVim, resumeVim, saveVim } from "./saved.ts";
import { isVimKeymap, type Session, sessions } from "./session.ts";
import { setUpEditorWidgets } from "./widgets.ts";

/** Keeps the engine and the editor in step, whichever of them changes the line. */
class EditorSession implements Session {
  readonly vim: Vim;
  readonly #api: PluginApi;
  /** The marks of each history entry that this line has visited. */
  readonly #marks = new Map<number, Marks>();
  readonly #names = new CommandNames();
  #position = 0;
  #undoGroup: Disposable | undefined;
  /** Whether the key being handled has run a command of the engine. */
  #handled = false;

  constructor(api: PluginApi) {
    this.#api = api;
    this.vim = new Vim(hostOf(api));
    const { vim } = this;
    api.on("key", (keystroke) => recordKey(vim, keystroke));
    api.on("update", (update) => this.#active && this.#follow(update));
    api.on("afterWidget", ({ action }) => this.#active && this.#afterWidget(action.widget), Order.early);
    api.on("bell", ({ unbound }) => {
      if (!unbound || !this.#active) return;
      api.editor.dropFedKeys();
      this.#afterWidget("");
    });
    api.on("ending", () => this.#stop());
    api.on("mode", (name) => isVimKeymap(name) || this.#stop());
    api.onDispose(() => {
      if (this.#active) api.editor.mode = DEFAULT_MODE;
    });
    api.keep("engine", {
      save: () => ({
        vim: saveVim(vim, this.#names),
        active: this.#active,
        position: this.#position,
        marks: [...this.#marks].map(([position, marks]) => [position, marks.positions] as const),
      }),
      restore: (saved) => restoreVim(vim, saved.vim, this.#names),
      resume: (saved) => {
        if (!saved.active) return;
        resumeVim(vim, saved.vim, this.#names);
        this.#position = saved.position;
        for (const [position, marks] of saved.marks) this.#marks.set(position, new Marks(marks));
        this.#show();
      },
      busy: () => isUnderWay(vim),
    });
    for (const [name, [, run]] of Object.entries(typingCommands)) {
      api.advise(name, (call, proceed) =>
        this.#active && vim.mode.endsWith("replace") ? this.#run(run, call) : proceed(),
      );
    }
  }

  get #active(): boolean {
    return isVimKeymap(this.#api.editor.mode);
  }

  get #historyPosition(): number {
    return winner(this.#api.editor, historyBrowsers)?.position ?? 0;
  }

  enter(): void {
    const { vim } = this;
    this.#marks.clear();
    this.#position = this.#historyPosition;
    vim.clearCommand();
    vim.marks = new Marks();
    vim.selection = vim.suspended = vim.memory.line = undefined;
    vim.emptied = false;
    vim.moveTo(vim.host.state.cursor);
    restartInsertion(vim, "insert");
    this.#show();
  }

  status(): VimStatus {
    return statusOf(this.#api, this.vim);
  }

  register(api: PluginApi, commands: Commands): void {
    for (const [name, [description, run]] of Object.entries(commands)) {
      this.#names.add(name, run);
      api.widget(name, description, (call) => this.#run(run, call));
    }
  }

  async #run(run: Run, { args, keys, count }: WidgetCall): Promise<void> {
    const { vim } = this;
    const { editor } = this.#api;
    if (!this.#active) return editor.bell();
    if (vim.count === undefined && !vim.prompt && count !== undefined && count > 0) vim.digits = count;
    this.#handled = true;
    try {
      await vim.run(run, args, keys);
      await vim.host.afterCommand?.();
    } finally {
      // So a widget that is not Vim's gets the count too.
      editor.argument = vim.prompt ? undefined : vim.count;
      if (this.#active) this.#show();
    }
  }

  #stop(): Promise<void> {
    this.#endUndoGroup();
    return this.vim.answer(undefined);
  }

  #endUndoGroup(): void {
    this.#undoGroup?.dispose();
    this.#undoGroup = undefined;
  }

  #show(): void {
    const { vim } = this;
    const { editor } = this.#api;
    editor.mode = KEYMAPS[vim.mode];
    // A selection made with Shift belongs to Insert mode.
    if (editor.state.selecting && !vim.insertion && !vim.busy) editor.dispatch({ selecting: false });
    if (vim.insertion && vim.joining) this.#undoGroup ??= editor.groupUndo();
    else this.#endUndoGroup();
  }

  #follow({ before, after, changes }: StateUpdate): void {
    const { vim } = this;
    const position = this.#historyPosition;
    const browsed = position !== this.#position;
    if (browsed) {
      this.#marks.set(this.#position, vim.marks);
      this.#position = position;
      vim.marks = this.#marks.get(position) ?? new Marks();
      vim.memory.line = vim.selection = undefined;
      vim.emptied = false;
    }
    if (vim.busy || (changes.length === 0 && after.cursor === before.cursor && !browsed)) return;
    if (!browsed)
      for (const { from, to, insert } of changes.toReversed()) vim.noteChange(before.text, from, to, insert);
    vim.moveTo(after.cursor);
    const typed = !browsed && after.undo.done?.below === before.undo.done;
    absorbTyping(vim, before.text, before.cursor, typed ? changes : []);
  }

  #afterWidget(name: string): void {
    const { vim } = this;
    const { editor } = this.#api;
    const handled = this.#handled;
    this.#handled = false;
    if (!handled && !vim.insertion && !vim.prompt && !editor.widgets.spec(name)?.transparent) vim.finish();
    if (
      vim.insertion &&
      !name.startsWith("vi_nmap/") &&
      editor.options.get("keymap_vi_imap_undo") === "more"
    ) {
      if (/\s/.test(vim.text.charAt(vim.cursor - 1)) || /delete|kill|paste|yank|complete/.test(name))
        vim.joining = false;
    }
    this.#show();
  }
}

/** The Vim mode proper: its widgets, its keys outside Insert mode, and its display. */
export const modePlugin: Plugin = {
  name: "keymap_vi",
  essential: true,
  setup(api) {
    const session = new EditorSession(api);
    session.register(api, COMMANDS);
    setUpEditorWidgets(api, session.vim);
    setUpCommandLine(api, session.vim);
    setUpReadlineWidgets(api);
    setUpDisplay(api, session.vim);
    for (const keymap of Object.keys(DEFAULT_KEYS))
      if (keymap !== "vi_imap") api.bind(keymap, defaultBindings(keymap));
    api.contribute(sessions, session);
  },
};
