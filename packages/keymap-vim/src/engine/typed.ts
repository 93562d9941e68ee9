import { type Keystroke, keyEvent, withoutMeta } from "@keyline/edit";
import { digraph } from "../text/digraphs.ts";
import { callOff } from "./command.ts";
import type { Host } from "./host.ts";

/** After `C-v`: the letter that starts a number, its base, and how many digits it has at most. */
const NUMBERS: Readonly<Record<string, readonly [base: number, digits: number]>> = {
  x: [16, 2],
  X: [16, 2],
  u: [16, 4],
  U: [16, 8],
  o: [8, 3],
  O: [8, 3],
};

/** What a plain terminal sends for `keystroke`. */
export function rawOf(keystroke: Keystroke): string {
  return keystroke.paste ?? keystroke.text ?? (keyEvent(keystroke.key).raw || keystroke.raw);
}

/** The character for the keys after `C-v`: the next one as it is, or one given by its number. */
export async function readLiteral(host: Host): Promise<string> {
  const first = rawOf(await host.readKey());
  let digits = /^\d$/.test(first) ? first : "";
  const [base, most] = digits ? [10, 3] : (NUMBERS[first] ?? [0, 0]);
  while (digits.length < most) {
    const key = await host.readKey();
    if (key.text?.length !== 1 || Number.isNaN(Number.parseInt(key.text, base))) {
      host.feed([key]);
      break;
    }
    digits += key.text;
  }
  const code = Math.min(Number.parseInt(digits, base), base === 16 ? 0x10ffff : 255);
  // A shell's line cannot hold NUL.
  return (digits ? String.fromCodePoint(code) : first).replaceAll("\0", "");
}

/** The character for the two keys after `C-k`. */
export async function readDigraph(host: Host): Promise<string> {
  const read = async (): Promise<string> => {
    const keystroke = await host.readKey();
    return host.digraphKey?.(keystroke) ? callOff() : characterFor(host, keystroke);
  };
  return digraph(await read(), await read());
}

/** Reads one character; with `text`, also a digraph or a literal. Any other key calls the command off. */
export async function characterOf(host: Host, text: boolean): Promise<string> {
  const keystroke = await host.readKey();
  const { key } = keystroke;
  if (text && key === "C-k") return readDigraph(host);
  if (text && (key === "C-v" || key === "C-q")) return (await readLiteral(host)) || callOff();
  return characterFor(host, keystroke);
}

function characterFor(host: Host, keystroke: Keystroke): string {
  const { key } = keystroke;
  if (keystroke.text !== undefined) return keystroke.text;
  // Escape and a key, typed in one breath.
  const plain = withoutMeta(key);
  if (plain !== undefined) host.feed([keyEvent(plain)]);
  const raw = rawOf(keystroke);
  return raw.length === 1 && !"\0\x03\x1b".includes(raw) ? raw : callOff();
}
