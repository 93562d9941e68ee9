// Carries the line over from a helper that has died to the next one.
import { readSync, writeSync } from "node:fs";
import { Socket } from "node:net";
import { decodeText } from "@keyline/decoder";
import { defineMessages, type EditorHandle, Order, type Plugin } from "@keyline/edit";
import type { ControllingTerminal } from "./terminal.ts";

/** What a pipe holds on Linux, in bytes. Where it holds less, a write says so. */
const CAPACITY = 1 << 16;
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

interface Snapshot {
  /** Left out when it does not fit. */
  readonly text?: string;
  readonly length: number;
  readonly cursor: number;
  /** Whether keys meant what they mean at a new prompt, unlike those of a search or of Vim's normal mode. */
  readonly plain: boolean;
}

/**
 * A pipe that the shell keeps open and never reads. It holds the line as it was last drawn, as a line of JSON,
 * and then the bytes that were read since. So it is in memory only, and writing it wakes no other process.
 */
export class DraftPipe {
  readonly #fd: number;
  readonly #buffer = Buffer.allocUnsafe(CAPACITY);
  /** Whether more was read than the snapshot shows. */
  behind = false;

  constructor(fd: number) {
    this.#fd = fd;
    // This is the only way to make a descriptor non-blocking.
    new Socket({ fd, readable: false, writable: true }).unref();
  }

  /** Empties the pipe, and gives what it held. */
  take(): { snapshot: Snapshot; since: Uint8Array } | undefined {
    const held = this.#buffer.subarray(0, this.clear());
    const end = held.indexOf("\n");
    if (end <= 0) return undefined;
    return {
      snapshot: JSON.parse(held.toString("utf8", 0, end)),
      since: Buffer.from(held.subarray(end + 1)),
    };
  }

  /** Empties the pipe, and says how many bytes it held. */
  clear(): number {
    this.behind = false;
    try {
      return readSync(this.#fd, this.#buffer, 0, CAPACITY, null);
    } catch {
      return 0;
    }
  }

  save(snapshot: Snapshot): void {
    const whole = snapshot.length < CAPACITY && Buffer.from(`${JSON.stringify(snapshot)}\n`);
    this.clear();
    if (whole && this.#write(whole)) return;
    this.clear();
    this.#write(Buffer.from(`${JSON.stringify({ ...snapshot, text: undefined })}\n`));
  }

  /** Notes bytes that were read from the terminal. */
  add(bytes: Uint8Array): void {
    this.behind = true;
    this.#write(bytes);
  }

  #write(bytes: Uint8Array): boolean {
    try {
      return writeSync(this.#fd, bytes) === bytes.length;
    } catch {
      return false;
    }
  }
}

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
 * Keeps the line in `pipe`, and starts with the one that it holds. The keys that wait in the terminal then go on
 * from there. But where the old helper had not finished with a key, they would continue a line that is not the one
 * the user had in mind, and Enter would run it. So they become text.
 */
export function draftPlugin(pipe: DraftPipe, terminal: ControllingTerminal, idle: () => boolean): Plugin {
  return {
    name: "draft",
    essential: true,
    setup(api) {
      const { editor } = api;
      const say = api.messages(messages);
      let left = pipe.take();
      let firstMode = editor.mode;
      let saved: unknown;
      const save = (): void => {
        const { text, cursor } = editor.state;
        saved = editor.state;
        pipe.save({
          text,
          length: text.length,
          cursor,
          plain: editor.mode === firstMode && !isModal(editor),
        });
      };
      const restore = async (snapshot: Snapshot, since: Uint8Array): Promise<void> => {
        const { text, length, cursor, plain } = snapshot;
        if (text === undefined) editor.printAbove(say("tooLong", { length }));
        else editor.dispatch({ changes: { from: 0, to: editor.state.text.length, insert: text }, cursor });
        const typed = decodeText(since);
        if (plain && text !== undefined && typed.search(NOT_TEXT) < 0 && !typed.includes("\n")) {
          return editor.insert(typed);
        }
        const all = decodeText(Buffer.concat([since, await drain(terminal)]));
        const added = all.replace(/\r\n?/g, "\n").replace(NOT_TEXT, "").replace(/\n+$/, "");
        editor.insert(added);
        if (added) editor.message(say("check"));
      };
      api.on(
        "prompt",
        async () => {
          const old = left;
          left = undefined;
          firstMode = editor.mode;
          if (old) await restore(old.snapshot, old.since);
          save();
        },
        Order.last,
      );
      api.on("drawn", (state) => {
        if ((pipe.behind || state !== saved) && idle()) save();
      });
      api.on("ended", () => void pipe.clear(), Order.last);
    },
  };
}
