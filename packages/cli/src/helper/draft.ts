// Carries the line over from a helper that has died to the next one.
import { charsetOf, defineMessages, type EditorHandle, Order, type Plugin } from "@keyline/edit";
import type { Draft, Leftovers, SavedPipe } from "./saved-pipe.ts";
import type { ControllingTerminal } from "./terminal.ts";

/** Milliseconds of silence after which the rest of a paste is taken to have arrived. */
const QUIET = 200;
const NOT_TEXT = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O.|.)?|[\0-\x09\x0b-\x1f\x7f]/g;

const messages = defineMessages("cli.draft", {
  en: {
    tooLong: "keyline: the line ({length} characters) was too long to keep over the restart.",
    check:
      "keyline: what you typed during the restart was inserted as text. Check the line before you run it.",
  },
  ja: {
    tooLong: "keyline: 行 ({length} 文字) が長すぎたため、再起動をまたいで保持できませんでした。",
    check: "keyline: 再起動中の入力をテキストとして挿入しました。実行する前に行を確認してください。",
  },
});

function isModal({ keymaps, mode }: EditorHandle): boolean {
  return keymaps.active(mode).some(({ name }) => {
    const spec = keymaps.spec(name);
    return (spec?.order ?? 0) < 0 && !spec?.passive;
  });
}

/** All that waits in the terminal, and all that follows it without a pause. */
async function drain(terminal: ControllingTerminal): Promise<Uint8Array> {
  const bytes: number[] = [];
  for (let before = -1; before < bytes.length; ) {
    before = bytes.length;
    await new Promise((resolve) => setTimeout(resolve, before === 0 ? QUIET : QUIET / 10));
    for (let byte = terminal.readWaiting(); byte !== undefined; byte = terminal.readWaiting())
      bytes.push(byte);
  }
  return Uint8Array.from(bytes);
}

/**
 * Keeps the line in `pipe`, and starts with the one that a helper which `crashed` has left. The keys that wait in the terminal then go on
 * from there. But where the old helper had not finished with a key, they would continue a line that is not the one
 * the user had in mind, and Enter would run it. So they become text.
 */
export function draftPlugin(
  pipe: SavedPipe,
  crashed: Leftovers | undefined,
  terminal: ControllingTerminal,
  idle: () => boolean,
): Plugin {
  return {
    name: "draft",
    essential: true,
    setup(api) {
      const { editor } = api;
      const say = api.messages(messages);
      let left = crashed;
      let firstMode = editor.mode;
      let saved: unknown;
      const save = (): void => {
        if (editor.request?.reply) return;
        const earlier = editor.request?.continues ?? "";
        const [text, cursor] = [earlier + editor.state.text, earlier.length + editor.state.cursor];
        saved = editor.state;
        pipe.saveDraft({
          text,
          length: text.length,
          cursor,
          plain: editor.mode === firstMode && !isModal(editor),
        });
      };
      const restore = async (draft: Draft, since: Uint8Array, resumed: boolean): Promise<void> => {
        const { text, length, cursor, plain } = draft;
        if (text === undefined) editor.printAbove(say("tooLong", { length }));
        else if (!resumed)
          editor.dispatch({ changes: { from: 0, to: editor.state.text.length, insert: text }, cursor });
        const typed = charsetOf(api.shell).decode(since);
        if (plain && text !== undefined && typed.search(NOT_TEXT) < 0 && !typed.includes("\n")) {
          return editor.insert(typed);
        }
        const all = charsetOf(api.shell).decode(Buffer.concat([since, await drain(terminal)]));
        const added = all.replace(/\r\n?/g, "\n").replace(NOT_TEXT, "").replace(/\n+$/, "");
        editor.insert(added);
        if (added) editor.message(say("check"));
      };
      const begin = async (resumed: boolean): Promise<void> => {
        const old = left;
        left = undefined;
        if (old?.draft && old.overflowed) {
          const length = old.draft.length + old.since.length + (await drain(terminal)).length;
          editor.printAbove(say("tooLong", { length }));
        } else if (old?.draft)
          await restore(
            { ...old.draft, plain: old.draft.plain || (resumed && old.since.length === 0) },
            old.since,
            resumed,
          );
        save();
        // The mode may yet be resumed.
        if (resumed) saved = undefined;
      };
      api.on(
        "prompt",
        async ({ resumed }) => {
          firstMode = editor.mode;
          if (!resumed) await begin(false);
        },
        Order.last,
      );
      api.keep("draft", { save: () => undefined, resume: () => begin(true) });
      api.on("drawn", (state) => {
        if ((pipe.behind || state !== saved) && idle()) save();
      });
      api.on("ended", () => pipe.saveDraft(undefined), Order.last);
    },
  };
}
