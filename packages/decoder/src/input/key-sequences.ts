import type { KeyEvent } from "../events.ts";
import { ALL_MODIFIERS, CONTROL, isCharacter, type Key, META, makeKey, SHIFT, textOf } from "../keys/key.ts";
import { escapeReadline, octalEscape } from "../keys/readline-escapes.ts";
import {
  IRREGULAR_KEYS,
  KITTY_FIRST,
  KITTY_KEYS,
  keypadCharacter,
  LETTER_KEYS,
  NUMBER_KEYS,
} from "../keys/tables.ts";

/** rxvt puts the modifiers of a numbered key in its last character. */
const NUMBER_FINALS: Readonly<Record<string, number>> = {
  "~": 0,
  $: SHIFT,
  "^": CONTROL,
  "@": CONTROL | SHIFT,
};
const CAPS_LOCK = 64;
/** kitty's event type for letting a key go. */
const RELEASE = 3;
/** The symbols that a US keyboard types without Shift. */
const UNSHIFTED_SYMBOL = /^[\d`=[\]\\;',./-]$/;

/** One parameter with its colon-separated parts; an omitted part is `undefined`. */
type Field = readonly (number | undefined)[];

const asciiEvents: KeyEvent[] = [];
const metaEvents: KeyEvent[] = [];

/** The event for `key`, sent as `raw`. */
export function pressed(key: Key, raw: string): KeyEvent {
  return { type: "key", key, text: textOf(key), raw };
}

/** The event for a character that stands alone. Those for ASCII are shared. */
export function characterEvent(character: string): KeyEvent {
  const code = character.charCodeAt(0);
  if (code > 0x7f) return pressed(character, character);
  asciiEvents[code] ??= Object.freeze(pressed(makeKey(character, 0), character));
  return asciiEvents[code];
}

/** The event for ESC and a character. Those for ASCII are shared. */
export function metaEvent(character: string): KeyEvent {
  const code = character.charCodeAt(0);
  if (code > 0x7f) return pressed(makeKey(character, META), `\x1b${character}`);
  metaEvents[code] ??= Object.freeze(pressed(makeKey(character, META), `\x1b${character}`));
  return metaEvents[code];
}

/** The key for a sequence that has no name: its Readline notation, as one word. */
export function sequenceKey(raw: string): Key {
  return raw === "\x1b[0n" ? "dsr0" : escapeReadline(raw).replaceAll(" ", octalEscape(" "));
}

function characterOf(code: number | undefined): string | undefined {
  return code === undefined || code > 0x10ffff ? undefined : String.fromCodePoint(code);
}

function modifierBits(parameter: number | undefined): number {
  return Math.max((parameter ?? 1) - 1, 0);
}

/** The key for a character that already shows the effect of Shift and Caps Lock. */
function typedKey(character: string, modifiers: number): Key {
  const lower = character.toLowerCase();
  if (character <= " " || character === "\x7f") return makeKey(character, modifiers);
  if (lower === character.toUpperCase()) return makeKey(character, modifiers & ~SHIFT);
  return makeKey(modifiers & CONTROL && isCharacter(lower) ? lower : character, modifiers);
}

/** The key of `CSI code:shifted:base ; modifiers ; text u`. */
function unicodeKey([code, shifted, base]: Field, bits: number, text: Field): Key | undefined {
  const modifiers = bits & ALL_MODIFIERS;
  const name = KITTY_KEYS[(code ?? 0) - KITTY_FIRST];
  if (name !== undefined) return name === "" ? undefined : makeKey(name, modifiers);
  const character = characterOf(code);
  if (character === undefined || (code === 0 && text.length > 0)) return undefined;
  // Ctrl-C stays Ctrl-C on a Cyrillic layout, as it does with legacy bytes.
  const latin = modifiers & CONTROL && character > "\x7f" ? characterOf(base) : undefined;
  if (latin !== undefined) return makeKey(latin, modifiers);
  const typing = (modifiers & ~SHIFT) === 0;
  const typed = characterOf(typing && text.length === 1 ? text[0] : undefined);
  if (typed !== undefined) return typedKey(typed, modifiers & (typed === " " ? SHIFT : 0));
  if (modifiers & SHIFT && shifted !== undefined)
    return typedKey(characterOf(shifted) ?? character, modifiers);
  // The layout is unknown, and dropping Shift would turn Alt-Shift-. into M-.
  if (modifiers & SHIFT && !typing && UNSHIFTED_SYMBOL.test(character)) return makeKey(character, modifiers);
  const capital = modifiers === 0 && bits & CAPS_LOCK && character.toUpperCase() !== character;
  return typedKey(character, capital ? SHIFT : modifiers);
}

function csiKey(fields: readonly Field[], final: string): Key | undefined {
  const [first = [], [parameter, eventType] = [], third = []] = fields;
  if (eventType === RELEASE || fields.length > 3) return undefined;
  if (final === "u") return unicodeKey(first, modifierBits(parameter), third);
  const modifiers = modifierBits(parameter) & ALL_MODIFIERS;
  const [number = 1] = first;
  if (final === "~" && number === 27) {
    const character = characterOf(third[0]);
    return character === undefined ? undefined : typedKey(character, modifiers);
  }
  if (fields.length > 2) return undefined;
  // Old xterm and VTE send the modifiers as the only parameter.
  if (fields.length === 1 && number > 1 && number <= 8 && /[A-DFH]/.test(final)) {
    return csiKey([[1], first], final);
  }
  const implied = final === "Z" ? SHIFT : NUMBER_FINALS[final];
  let name: string | undefined;
  if (final in NUMBER_FINALS) name = first[0] === undefined ? undefined : NUMBER_KEYS[number];
  else if (number === 1) name = final === "Z" ? "TAB" : LETTER_KEYS[final];
  return name === undefined ? undefined : makeKey(name, modifiers | (implied ?? 0));
}

function fieldsOf(parameters: string): Field[] {
  return parameters.split(";").map((field) => field.split(":").map((n) => (n ? Number(n) : undefined)));
}

/** Whether kitty may send `code` as text: it is a character, and no control. */
function isText(code = 0): boolean {
  return code >= 0x20 && code <= 0x10ffff && (code < 0x7f || code > 0x9f) && (code < 0xd800 || code > 0xdfff);
}

/**
 * One press for each character of kitty's `CSI code ; modifiers ; text u`, if the text comes from no key or has
 * several characters, as from an input method. The first press has all of `raw`.
 */
export function pressesOfText(raw: string): KeyEvent[] | undefined {
  if (!raw.endsWith("u") || !/^.\[[\d:]*;[\d:]*;[\d:]+u$/.test(raw)) return undefined;
  const [[code = 0] = [], [parameter, eventType] = [], text = []] = fieldsOf(raw.slice(2, -1));
  const typing = (modifierBits(parameter) & ALL_MODIFIERS & ~SHIFT) === 0;
  if (eventType === RELEASE || !text.every(isText) || (code !== 0 && !(typing && text.length > 1))) {
    return undefined;
  }
  return text.map((point = 0, n) => pressed(makeKey(String.fromCodePoint(point), 0), n === 0 ? raw : ""));
}

/** The key that a whole CSI or SS3 sequence stands for. `keypad` admits the application keypad's keys. */
export function keyOfSequence(raw: string, keypad: boolean): Key | undefined {
  const irregular = IRREGULAR_KEYS.get(raw.slice(1));
  if (irregular !== undefined) return irregular;
  // rxvt's Ctrl-Begin is a key of the keypad. In Vi, these bytes start `echo` on a new line.
  if (raw === "\x1bOe") return keypad ? "C-begin" : undefined;
  const parameters = raw.slice(2, -1);
  const final = raw.slice(-1);
  if (!/^[\d:;]{0,64}$/.test(parameters)) return undefined;
  const fields = fieldsOf(parameters);
  if (raw[1] === "[") return csiKey(fields, final);
  if (!/^(?:[2-8]|1;\d+)?$/.test(parameters)) return undefined;
  // Keypad Enter is admitted always: losing it costs more than misreading Escape, O, M.
  const name = LETTER_KEYS[final] ?? (keypad || final === "M" ? keypadCharacter(final) : undefined);
  if (name === undefined) return undefined;
  const modifiers = modifierBits(fields.at(-1)?.[0]) & ALL_MODIFIERS;
  return isCharacter(name) ? typedKey(name, modifiers) : makeKey(name, modifiers);
}
