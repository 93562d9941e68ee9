import { type Charset, UTF_8 } from "../charsets.ts";
import { byteCharacter } from "../text.ts";

const LETTER_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  d: "\x7f",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** Modifiers, then an octal, hexadecimal or one-letter escape, or a bare character. */
const UNIT = /((?:\\[CM]-)*)(?:\\([0-7]{1,3})|\\x([\da-fA-F]{1,2})|\\(.)|(.))/gsu;

/** What `\M-x` stands for: ESC and `x`, or the byte `x` with its eighth bit set. */
export type MetaForm = "escape" | "eighth-bit";

function readUnit(
  [, modifiers = "", octal, hex, escaped, bare = ""]: RegExpMatchArray,
  meta: MetaForm,
): string {
  let character = bare;
  if (octal !== undefined) character = byteCharacter(Number.parseInt(octal, 8) & 0xff);
  else if (hex !== undefined) character = byteCharacter(Number.parseInt(hex, 16));
  else if (escaped !== undefined) character = LETTER_ESCAPES[escaped] ?? escaped;
  const ascii = character < "\x80";
  if (modifiers.includes("C") && ascii) {
    character = character === "?" ? "\x7f" : String.fromCharCode(character.charCodeAt(0) & 0x1f);
  }
  if (!modifiers.includes("M")) return character;
  return meta === "eighth-bit" && ascii ? byteCharacter(character.charCodeAt(0) | 0x80) : `\x1b${character}`;
}

/**
 * Turns Readline's backslash notation, without its outer quotes, into raw text. Octal and hexadecimal
 * escapes are bytes. Pass `eighth-bit` for a macro's text as `bind -s` lists it: ESC is always
 * `\e` there, so a `\M-` is a byte of a multibyte character.
 * @param notation Text such as `\C-x\e[A`.
 * @param options `meta` says what `\M-` stands for; `escape` by default. `charset` is that of the bytes;
 * UTF-8 by default.
 * @returns The characters that it stands for.
 */
export function unescapeReadline(
  notation: string,
  { meta = "escape", charset = UTF_8 }: { meta?: MetaForm; charset?: Charset } = {},
): string {
  if (!notation.includes("\\")) return notation;
  const raw = Array.from(notation.matchAll(UNIT), (unit) => readUnit(unit, meta)).join("");
  return /[\udc80-\udcff]/u.test(raw) ? charset.decode(charset.encode(raw)) : raw;
}

/** The three-digit octal escape for the low byte of `character`. */
export function octalEscape(character: string): string {
  return `\\${(character.charCodeAt(0) & 0xff).toString(8).padStart(3, "0")}`;
}

/** Writes raw text in Readline's notation, fit to stand between double quotes. */
export function escapeReadline(raw: string): string {
  return raw.replace(/[\0-\x1f\x7f"\\\udc80-\udcff]/gu, (character) => {
    if (character === "\x1b") return "\\e";
    if (character === "\x7f") return "\\C-?";
    if (character === "\x1c") return "\\C-\\\\";
    if (character < " ") return `\\C-${String.fromCharCode(character.charCodeAt(0) + 64).toLowerCase()}`;
    return character > "\x7f" ? octalEscape(character) : `\\${character}`;
  });
}
