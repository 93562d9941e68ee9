import type { EditorHandle } from "../plugins/editor-handle.ts";
import { definePoint, winner } from "../plugins/points.ts";

/** Holds Readline's variables by name, as `bind -v` lists them. */
export const readlineVariables = definePoint<ReadonlyMap<string, string>>("readline-variables");

/**
 * The value of the Readline variable `name` (`on` or `off` for a switch), or undefined where no Readline has
 * told it. It costs one look-up and is current from each `prompt` event on, so read it when you need it.
 * @param editor The editor, as `api.editor` gives it.
 * @param name Such as `completion-ignore-case`.
 * @returns The value as `bind -v` prints it, or undefined.
 */
export function readlineVariable(editor: EditorHandle, name: string): string | undefined {
  return winner(editor, readlineVariables)?.get(name);
}
