import { type Keystroke, keyEvent, keysOf } from "@keyline/edit";
import { runCommandLine } from "../command-line/ex.ts";
import { type Commands, emptyRecording, type Run, refuse } from "../engine/command.ts";
import { moving } from "../engine/grammar.ts";
import { isRegister } from "../engine/registers.ts";
import { rawOf } from "../engine/typed.ts";
import type { Vim } from "../engine/vim.ts";
import { lineBelow } from "../text/characters.ts";
import { doStep, endInsertion } from "./insertion.ts";
import { readRegister } from "./put.ts";
import { selectShape } from "./visual.ts";

const repeat: Run = async (vim) => {
  const { calls, answers, typed, count, register, shape } = vim.memory.change ?? refuse();
  vim.digits = shape ? count : (vim.count ?? count);
  vim.factor = undefined;
  // Each repetition takes the next numbered register, so that `"1p..` walks through the deleted texts.
  vim.register = /^[1-8]$/.test(register ?? "") ? String(Number(register) + 1) : (register ?? vim.register);
  vim.recording = { ...emptyRecording(), calls, shape };
  vim.replay = [...answers];
  if (shape) selectShape(vim, shape);
  for (const [run, call] of calls) {
    vim.unfinished = false;
    await run(vim, call);
  }
  if (!vim.insertion) return;
  for (const step of typed) doStep(vim, step);
  endInsertion(vim);
};

/** The keys in the text of a register. An Escape is a key of its own unless it starts a function key. */
export function keysIn(text: string): Keystroke[] {
  return [...text.matchAll(/\x1b\[200~(.*?)\x1b\[201~|\x1b\[[\d;:]*[A-DFHP-SZu~]|./gsu)].flatMap(
    ([raw, paste]): Keystroke[] => {
      if (paste !== undefined) return [{ key: "paste_begin", text: undefined, raw: paste, paste }];
      // A register of lines must not run the command, as `C-j` would.
      return raw === "\x1b" ? [keyEvent("ESC")] : raw === "\n" ? [keyEvent("S-RET")] : keysOf(raw);
    },
  );
}

/** Adds a typed key to the macro that is being recorded. */
export function recordKey({ memory }: Vim, keystroke: Keystroke): void {
  memory.macro?.keys.push(
    keystroke.paste === undefined ? rawOf(keystroke) : `\x1b[200~${keystroke.paste}\x1b[201~`,
  );
}

const record: Run = async (vim, { keys }) => {
  const { memory } = vim;
  if (memory.macro) {
    const typed = memory.macro.keys.join("");
    const stop = keys.map(rawOf).join("");
    memory.registers.set(memory.macro.register, {
      text: typed.endsWith(stop) ? typed.slice(0, typed.length - stop.length) : typed,
      kind: "character",
    });
    memory.macro = undefined;
    return;
  }
  const register = await vim.readCharacter();
  if (!/^[a-zA-Z\d"]$/.test(register)) refuse();
  memory.macro = { register, keys: [] };
};

/** The most keys that one `@` may type. */
const MACRO_LIMIT = 100_000;

/** A key from a macro, which knows through how many macros it came. */
interface PlayedKey extends Keystroke {
  readonly depth?: number;
}

const play: Run = async (vim, { keys }) => {
  const { memory, host } = vim;
  const typed = await vim.readCharacter();
  const name = typed === "@" ? (memory.played ?? refuse()) : typed;
  if (!isRegister(name)) refuse();
  memory.played = name;
  const { text } = await readRegister(vim, name);
  if (name === ":") {
    for (let left = Math.min(vim.times, 1000); left > 0; left--) await runCommandLine(vim, text);
    return;
  }
  const depth = ((keys[0] as PlayedKey | undefined)?.depth ?? 0) + 1;
  const limit = host.settings.macroDepth;
  if (depth > limit) refuse(host.say("macroTooDeep", { limit }));
  if (text.length * vim.times > MACRO_LIMIT) refuse(host.say("macroTooLong", { limit: MACRO_LIMIT }));
  host.feed(keysIn(text.repeat(vim.times)).map((key): PlayedKey => ({ ...key, depth })));
};

/** What a `0` does that is no part of a count. */
export const toFirstColumn = moving(({ text, cursor }) => ({
  to: lineBelow(text, cursor, 0),
  kind: "exclusive",
}));

/** Counts, registers, `.` and macros. */
export const repeatCommands: Commands = {
  "vi-command/append-arg": [
    "Adds the digit of its key or argument to the count; a first `0` moves to the first column.",
    (vim, call) => {
      const digit = Number(call.args[0] ?? call.keys.at(-1)?.key.at(-1));
      if (Number.isNaN(digit)) refuse();
      if (digit === 0 && vim.digits === undefined) {
        vim.recording.calls.splice(-1, 1, [toFirstColumn, call]);
        return toFirstColumn(vim, call);
      }
      vim.recording.calls.pop();
      vim.digits = Math.min(999_999_999, (vim.digits ?? 0) * 10 + digit);
      vim.unfinished = true;
      return undefined;
    },
  ],
  "vi-command/register": [
    "Makes the next command use the register typed next.",
    async (vim) => {
      const name = await vim.readCharacter();
      if (!isRegister(name) || vim.pending) refuse();
      [vim.register, vim.factor, vim.digits, vim.unfinished] = [name, vim.count, undefined, true];
    },
  ],
  "vi_nmap/repeat": ["Repeats the last change.", repeat],
  "vi_nmap/record-register": ["Records keys into the register typed next, or stops recording.", record],
  "vi_nmap/play-register": ["Types the keys in the register typed next.", play],
};
