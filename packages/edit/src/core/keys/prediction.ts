import { keyEvent } from "@keyline/decoder";
import type { EditorHandle } from "../plugins/editor-handle.ts";
import { firstAction } from "./dispatch.ts";
import type { Keymap } from "./keymaps.ts";

/**
 * Foresees that a byte will insert itself, so that it can be shown before any widget runs. That is so when
 * its widget is one that `types`. A wrong guess is mended by the drawing that follows.
 */
export class Prediction {
  readonly #editor: EditorHandle;
  #expecting = false;
  #keymaps: readonly Keymap[] | undefined;

  constructor(editor: EditorHandle) {
    this.#editor = editor;
  }

  /** Says that the next key starts a sequence, rather than going to a widget. */
  expect(): void {
    this.#expecting = true;
  }

  /** Says that the screen is up to date. */
  arm(): void {
    const { keymaps, mode, argument, state, request } = this.#editor;
    const plain = this.#expecting && argument === undefined && !state.selecting && !state.overwrite;
    this.#keymaps = plain && !request?.reply?.secret ? keymaps.active(mode) : undefined;
  }

  /** Guesses nothing until the next drawing. */
  disarm(): void {
    this.#keymaps = undefined;
  }

  /** Guesses nothing until another sequence is expected. */
  forget(): void {
    this.#expecting = false;
    this.disarm();
  }

  /** The character that `bytes` will insert, if that is foreseen. There is one guess for each drawing. */
  guess(bytes: Uint8Array): string | undefined {
    const keymaps = this.#keymaps;
    const byte = bytes[0] ?? 0;
    this.disarm();
    if (!keymaps || bytes.length > 1 || byte < 0x20 || byte >= 0x7f) return undefined;
    const character = String.fromCharCode(byte);
    const action = firstAction(keymaps, keyEvent(character === " " ? "SP" : character));
    return action && this.#editor.widgets.spec(action.widget)?.types ? character : undefined;
  }
}
