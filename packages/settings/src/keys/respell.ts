// Finds what a user meant who wrote keys as Readline, zsh, fish or Vim do.
import { keyNames, keysOf, parseKeys, unescapeReadline } from "@keyline/decoder";
import { nearestName } from "../commands/names.ts";

/** Other names of keys, in lower case and without hyphens. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  ...{
    enter: "RET",
    return: "RET",
    cr: "RET",
    newline: "C-j",
    lfd: "C-j",
    space: "SP",
    spc: "SP",
    escape: "ESC",
  },
  ...{ backspace: "DEL", rubout: "DEL", bs: "DEL", del: "delete", dc: "delete", ins: "insert", ic: "insert" },
  ...{ pageup: "prior", pgup: "prior", ppage: "prior", pagedown: "next", pgdn: "next", npage: "next" },
  ...{ btab: "S-TAB", backtab: "S-TAB", tab: "TAB", esc: "ESC", ret: "RET", comma: ",", minus: "-" },
  ...{ uparrow: "up", downarrow: "down", leftarrow: "left", rightarrow: "right" },
};
const MODIFIER = /^(?:(ctrl|control|c)|(alt|meta|option|m|a)|(shift|s))[-+](?=.)/i;
/** Longer runs of letters are words rather than chords such as `jk`. */
const LONGEST_CHORD = 3;

/** Keys given as the characters that they send: `\C-x\C-e`, `^X^E`, `\cx\ce` or `^[[A`. */
function fromCharacters(word: string): string {
  const control = (_: string, letter: string): string =>
    letter === "?" ? "\x7f" : String.fromCharCode(letter.charCodeAt(0) & 0x1f);
  const raw = word
    .replace(/^"(.+)"$/, "$1")
    .replace(/\\M-/g, "\\e")
    .replace(/(?:\^|\\c)([@-[\]-_a-z?])/g, control);
  return keysOf(unescapeReadline(raw))
    .map(({ key }) => key)
    .join(" ");
}

/** One key given by its name, as in `Ctrl+a`, `alt-left` or `PageUp`. */
function fromName(word: string): string | undefined {
  let modifiers = "";
  let base = word;
  for (let match = MODIFIER.exec(base); match; match = MODIFIER.exec(base)) {
    modifiers += match[1] ? "C-" : match[2] ? "M-" : "S-";
    base = base.slice(match[0].length);
  }
  // Ctrl-A is written with a capital, and yet typed without Shift.
  if ([...base].length === 1) return modifiers + (modifiers.includes("C-") ? base.toLowerCase() : base);
  const name = base.toLowerCase().replace(/[-_]/g, "");
  const known = Object.hasOwn(OTHER_NAMES, name) ? OTHER_NAMES[name] : undefined;
  const exact = known ?? keyNames.find((each) => each === name);
  if (exact) return modifiers + exact;
  // Two or three letters are near to any name of a control character, which nobody means.
  const near = nearestName(base, [
    ...keyNames.filter((each) => each.length > 3),
    ...Object.keys(OTHER_NAMES).filter((each) => each.length > 4),
  ]);
  if (near && base.length > 2) return modifiers + (OTHER_NAMES[near] ?? near);
  return [...base].length <= LONGEST_CHORD ? modifiers + [...base].join(" ") : undefined;
}

function respellWord(word: string): string | undefined {
  if (isKeys(word)) return word;
  if (/^"?[\\^\0-\x1f]/.test(word)) return fromCharacters(word);
  // Vim's `<C-x><C-e>`, and fish's `ctrl-x,ctrl-e`.
  const parts = /^<.+>$/.test(word) ? word.slice(1, -1).split("><") : word.split(/(?<=[^-+]),(?=.)/);
  const keys = parts.map(fromName);
  return keys.includes(undefined) ? undefined : keys.join(" ");
}

function isKeys(notation: string): boolean {
  try {
    return parseKeys(notation).length > 0;
  } catch {
    return false;
  }
}

/** `notation`, which `parseKeys` refuses, as it was probably meant; undefined when nothing is near. */
export function respellKeys(notation: string): string | undefined {
  const words = notation.slice(0, 200).trim().split(/\s+/).map(respellWord);
  const meant = words.join(" ");
  return !words.includes(undefined) && isKeys(meant) ? meant : undefined;
}
