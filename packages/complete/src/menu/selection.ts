import type { Disposable, EditorHandle } from "@keyline/edit";
import { apply, choose } from "../completion/insertion.ts";
import type { Menu } from "./menu.ts";
import { type Move, moved } from "./moves.ts";

/** The time from entering a menu to leaving it. It is one undo step. */
export class Selection {
  readonly #editor: EditorHandle;
  readonly #menu: Menu;
  readonly #inserts: boolean;
  readonly #undo: Disposable;
  /** The digits typed so far of a candidate's number. */
  #digits = "";

  /** With `inserts`, the line shows whichever candidate is selected. */
  constructor(editor: EditorHandle, menu: Menu, inserts: boolean) {
    this.#editor = editor;
    this.#menu = menu;
    this.#inserts = inserts;
    this.#undo = editor.groupUndo();
  }

  /** Selects the candidate `index`. */
  async select(index: number): Promise<void> {
    this.#menu.selected = index;
    if (this.#inserts) await this.insert(true);
  }

  /** Goes on by `count` candidates, or back for a negative one, round either end. */
  step(count: number): Promise<void> {
    const { length } = this.#menu.matches.items;
    const index = (this.#menu.selected ?? (count > 0 ? -1 : 0)) + count;
    return this.select(((index % length) + length) % length);
  }

  /** Makes `move` `count` times. */
  async move(move: Move, count: number, cyclic: boolean): Promise<void> {
    if (move !== "forward" && move !== "backward") await this.#menu.laidOut();
    let index = this.#menu.selected ?? 0;
    const { length } = this.#menu.matches.items;
    for (let left = Math.min(count, length); left > 0; left--) index = moved(this.#menu, index, move, cyclic);
    this.#digits = "";
    return this.select(index);
  }

  /** Adds `digit` to the number of the wanted candidate, and selects that. */
  async appendDigit(digit: string): Promise<void> {
    const { length } = this.#menu.matches.items;
    this.#digits += digit;
    while (Number(this.#digits) > length) this.#digits = this.#digits.slice(1);
    if (Number(this.#digits) > 0) await this.select(Number(this.#digits) - 1);
  }

  /** Puts the selected candidate in the line, `tentative` while another may still be selected. */
  async insert(tentative = false): Promise<void> {
    const { place, matches, selected = 0 } = this.#menu;
    const item = matches.items[selected];
    const line = item && (await this.#editor.interruptible(() => choose(place, item, tentative)));
    if (line) apply(this.#editor, line);
  }

  /** Puts back the line as it was before any candidate was selected. */
  restore(): void {
    apply(this.#editor, this.#menu.place);
  }

  /** Ends the undo step. */
  end(): void {
    this.#undo.dispose();
  }
}
