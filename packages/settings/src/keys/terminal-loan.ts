import type { BorrowMode, EditorHandle } from "@keyline/edit";

/** Lends the terminal to a widget written in Bash, from one of its calls until a later one. */
export class TerminalLoan {
  readonly #editor: EditorHandle;
  #open: { readonly mode: BorrowMode; readonly end: () => void; readonly ended: Promise<void> } | undefined;

  constructor(editor: EditorHandle) {
    this.#editor = editor;
  }

  /** Resolves once the terminal is the widget's. A line that has been put away stays so. */
  async begin(mode: BorrowMode): Promise<void> {
    if (this.#open && (mode === "keep" || this.#open.mode !== "keep")) return;
    await this.end();
    await new Promise<void>((lent) => {
      let end = (): void => {};
      const used = new Promise<void>((resolve) => {
        end = resolve;
      });
      const task = (): Promise<void> => {
        lent();
        return used;
      };
      this.#open = { mode, end, ended: this.#editor.borrowTerminal(task, mode, { raw: true }) };
    });
  }

  /** Takes the terminal back, if it is lent. */
  async end(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    open?.end();
    await open?.ended;
  }
}
