// Keys that are typed while a command runs are echoed by the terminal itself, and then again by the editor.
import { stringWidth } from "@keyline/canvas";
import type { Charset } from "@keyline/decoder";
import type { ControllingTerminal } from "./terminal.ts";

const ESC = 0x1b;
const RETURN = 0x0d;
/** A terminal in its normal modes holds no more. */
const LONGEST = 4096;
/** Milliseconds to wait for the terminal to say where its cursor is. */
const PATIENCE = 500;
const POSITION = /\x1b\[\d+;(\d+)R/;
const CONTROLS = /[\0-\x1f\x7f]/g;

/**
 * Which of the waiting keys the terminal may have echoed: `all` after a command; only the `last` ones if some were
 * typed before the command began; only the `first` ones, or `none`, if Bash has entered raw mode for a new helper.
 */
export type Echoed = "all" | "last" | "first" | "none";

/**
 * Reads on from `first` over text and cursor keys. It stops after any other key, because what follows that may be
 * meant for the program which the key starts. `whole` says that nothing is left.
 */
function readText(terminal: ControllingTerminal, first: number): { bytes: number[]; whole: boolean } {
  const bytes: number[] = [];
  for (let byte: number | undefined = first; byte !== undefined; byte = terminal.readWaiting()) {
    const meta = bytes.at(-1) === ESC && !"[O".includes(String.fromCharCode(byte));
    bytes.push(byte);
    if (meta || (byte < 0x20 && byte !== ESC) || bytes.length > LONGEST) return { bytes, whole: false };
  }
  return { bytes, whole: true };
}

/** The cursor's column from 0, unless the terminal is silent. Keys that come before the answer join `bytes`. */
function cursorColumn(terminal: ControllingTerminal, bytes: number[]): Promise<number | undefined> {
  return new Promise((resolve) => {
    let read = "";
    const finish = (column?: number): void => {
      clearTimeout(timer);
      terminal.want(0);
      bytes.push(...Buffer.from(read.replace(POSITION, ""), "latin1"));
      resolve(column);
    };
    const timer = setTimeout(finish, PATIENCE);
    terminal.acquire({
      input(input) {
        read += Buffer.from(input).toString("latin1");
        const column = POSITION.exec(read)?.[1];
        if (column) finish(Number(column) - 1);
      },
      resize() {},
      hangup: finish,
    });
    terminal.write(Buffer.from("\x1b[6n"));
    terminal.want(1);
  });
}

/**
 * Enters raw mode, and erases the terminal's echo of the keys that wait. Nobody can tell where a command's output
 * ends and the echo begins, so that is done only when the cursor stands just where the echo alone would leave it.
 * @returns Whether a key may have been echoed.
 */
export async function takeBackEcho(
  terminal: ControllingTerminal,
  echoed: Echoed,
  charset: Charset,
): Promise<boolean> {
  terminal.modes.raw();
  const first = echoed === "none" ? undefined : terminal.readWaiting();
  if (first === undefined) return false;
  const { bytes, whole } = readText(terminal, first);
  // The normal modes turn Enter into a line feed, so a line that ends otherwise was typed in raw mode.
  const rawLine = echoed === "last" && bytes.at(-1) === RETURN;
  if (echoed !== "last" && whole && process.env.TERM !== "dumb") {
    const text = charset.decode(Uint8Array.from(bytes));
    const width = stringWidth(text.replace(CONTROLS, "^^"));
    const { columns } = terminal.size();
    const column = await cursorColumn(terminal, bytes);
    const rows = Math.floor(width / columns);
    const partly = echoed === "first" && column !== undefined && rows === 0 && column <= width;
    if (partly || (column && column === width % columns)) {
      terminal.write(Buffer.from(`\r${rows > 0 ? `\x1b[${rows}A` : ""}\x1b[J`));
    }
  }
  terminal.unread(Uint8Array.from(bytes));
  return !rawLine;
}

/** Terminals that have left a question unanswered, and would delay every prompt. */
const silent = new WeakSet<ControllingTerminal>();

/**
 * The column in which output has left the cursor. The terminal's answer comes after the keys that wait, so it is
 * not asked if some of those may be meant for a later command.
 */
export async function columnOfOutput(terminal: ControllingTerminal): Promise<number | undefined> {
  const waiting = terminal.readWaiting();
  const { bytes, whole } = waiting === undefined ? { bytes: [], whole: true } : readText(terminal, waiting);
  const asks = whole && !silent.has(terminal) && process.env.TERM !== "dumb";
  const column = asks ? await cursorColumn(terminal, bytes) : undefined;
  if (asks && column === undefined) silent.add(terminal);
  if (bytes.length > 0) terminal.unread(Uint8Array.from(bytes));
  return column;
}
