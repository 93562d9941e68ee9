import { isCharacter, type Key, makeKey, NAMED_CHARACTERS, splitKey } from "./key.ts";
import { keysOf, parseReadlineKeys } from "./readline-keys.ts";
import { functionKeys, KITTY_KEYS, NUMBER_KEYS } from "./tables.ts";

/** The C0 controls, then the C1 controls. */
const CONTROL_NAMES: readonly string[] = `NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI
DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US
PAD HOP BPH NBH IND NEL SSA ESA HTS HTJ VTS PLD PLU RI SS2 SS3
DCS PU1 PU2 STS CCH MW SPA EPA SOS SGCI SCI CSI ST OSC PM APC`.split(/\s/);

/** Names that stand for something other than a press. */
const SPECIAL_NAMES: readonly string[] = `__defchar__ __default__ __before_widget__ __after_widget__
__attach__ __detach__ __batch_char__ __line_limit__ __ignore__ __error__
auto_complete_enter ac_enter mouse mouse_move focus blur dsr0`.split(/\s/);

/** Every name that {@link parseKeys} knows, for completion and did-you-mean. */
export const keyNames: readonly string[] = [
  ...new Set([
    ...NAMED_CHARACTERS.keys(),
    ...Object.values(NUMBER_KEYS),
    ...functionKeys(1, 63),
    ...KITTY_KEYS.filter((name) => name.length > 1),
    ..."find select shift alter control meta super hyper".split(" "),
    ...CONTROL_NAMES,
    ...SPECIAL_NAMES,
  ]),
];

/** A word that names no key. */
export class KeyNotationError extends Error {
  override readonly name = "KeyNotationError";
  /** The word as it was written, modifiers included. */
  readonly word: string;

  constructor(word: string) {
    super(word === "" ? "no key is given" : `unknown key ${JSON.stringify(word)}`);
    this.word = word;
  }
}

/** The character or canonical name that `base` spells. */
function resolveBase(base: string): string | undefined {
  if (isCharacter(base)) return base;
  if (base === "@ESC") return "ESC";
  if (base === "@NUL") return "\0";
  if (base === "backspace") return "DEL";
  const control = CONTROL_NAMES.indexOf(base);
  if (control >= 0) return String.fromCharCode(control < 32 ? control : control + 96);
  if (keyNames.includes(base) || /^__\w+__$/.test(base)) return base;
  if (base === "^?") return "DEL";
  if (base === "^`") return "SP";
  if (/^\^[@-~]$/.test(base)) return String.fromCharCode(base.charCodeAt(1) & 0x1f);
  if (/^U\+[\da-fA-F]+$/.test(base)) {
    const code = Number.parseInt(base.slice(2), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  }
  return undefined;
}

function parseWord(word: string): Key {
  const { base, modifiers } = splitKey(word);
  const resolved = resolveBase(base);
  if (resolved !== undefined) return makeKey(resolved, modifiers);
  const [only, ...others] = base.startsWith("\\e") ? parseReadlineKeys(base) : [];
  if (only === undefined || others.length > 0) throw new KeyNotationError(word);
  const parts = splitKey(only);
  return makeKey(parts.base, parts.modifiers | modifiers);
}

function wordsOf(text: string): string[] {
  // Not `\s`: a no-break or ideographic space is a key.
  return text.split(/[ \t\n]+/).filter((word) => word !== "");
}

function characterOfCode(word: string): string {
  if (!/^\d+$/.test(word) || Number(word) > 0x10ffff) throw new KeyNotationError(word);
  return String.fromCodePoint(Number(word));
}

/** The modifier that each bit of a key's number stands for, from bit 22 on. */
const MODIFIER_BITS = "AsHSCM";

/**
 * @param code A key as ble.sh numbers it: a character's code, with a bit for each modifier.
 * @returns Its canonical name.
 * @throws {KeyNotationError} if it is no such number. ble.sh's numbers for function keys differ from shell to shell.
 */
function keyOfNumber(code: string): Key {
  const value = /^\d{1,9}$/.test(code) ? Number(code) : -1;
  if (value < 0 || value >> 28 || (value & 0x3fffff) > 0x10ffff) throw new KeyNotationError(code);
  const modifiers = [...MODIFIER_BITS].map((letter, bit) => ((value >> (22 + bit)) & 1 ? `${letter}-` : ""));
  return parseWord(`${modifiers.join("")}U+${(value & 0x3fffff).toString(16)}`);
}

function parseSpecification(notation: string): Key[] {
  const [, form, rest = notation] = /^(kspecs|keyseq|raw|chars|keys):(.*)$/s.exec(notation) ?? [];
  if (form === "keys") return wordsOf(rest).map(keyOfNumber);
  if (form === "keyseq") return parseReadlineKeys(rest);
  if (form === undefined || form === "kspecs") return wordsOf(rest).map(parseWord);
  return keysOf(form === "raw" ? rest : wordsOf(rest).map(characterOfCode).join("")).map(({ key }) => key);
}

/**
 * Reads ble.sh's notation (`C-x h`, `M-S-left`, `^A`, `U+3042`, `keyseq:\C-xh`) as canonical keys.
 * @param notation Keys with blanks between them.
 * @returns At least one key.
 * @throws {KeyNotationError} if a word names no key, or there is no word.
 */
export function parseKeys(notation: string): Key[] {
  const keys = parseSpecification(notation);
  if (keys.length === 0) throw new KeyNotationError("");
  return keys;
}
