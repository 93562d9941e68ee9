import type { EditorHandle } from "@keyline/edit";
import { apply, type Completed, choose } from "../completion/insertion.ts";
import type { Menu } from "./menu.ts";

/**
 * Readline's `menu-complete`, which puts one candidate after the other in the line. No key changes its meaning
 * meanwhile. Between the last candidate and the first comes what they all start with.
 */
export class Cycle {
  readonly #editor: EditorHandle;
  readonly #menu: Menu;
  #line: Completed;

  /** Starts at the line for which `menu` is open. */
  constructor(editor: EditorHandle, menu: Menu) {
    this.#editor = editor;
    this.#menu = menu;
    this.#line = menu.place;
  }

  /** Whether the line is still as the last step left it. */
  get current(): boolean {
    const { text, cursor } = this.#editor.state;
    return text === this.#line.text && cursor === this.#line.cursor;
  }

  /** Goes on by `count` candidates, or back for a negative one. */
  async step(count: number): Promise<void> {
    const menu = this.#menu;
    const { items } = menu.matches;
    const stops = items.length + 1;
    const index = ((((menu.selected ?? -1) + count) % stops) + stops) % stops;
    const item = items[index];
    const line = item ? await this.#editor.interruptible(() => choose(menu.place, item, true)) : menu.place;
    if (!line) return;
    menu.selected = item && index;
    this.#line = line;
    apply(this.#editor, line);
    if (!item) this.#editor.bell();
  }
}
