import { METACHARACTERS, quotedEnd } from "@keyline/syntax";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { Offset } from "../../core/state/change.ts";
import { followsBlesh } from "./dialect.ts";
import { moveTo, replace } from "./editing.ts";
import type { Kills, Take } from "./kill-ring.ts";

/** Whether the code unit at an offset belongs to a word. A run of `"other"` is a word by itself. */
type InWord = (offset: Offset) => boolean | "other";

/** For ble.sh, whatever is neither in a word nor blank makes words too. */
function withOthers(text: string, inWord: InWord): InWord {
  return (at) => inWord(at) || (!" \t\n".includes(text.charAt(at)) && "other");
}

let beyondAscii: RegExp | undefined;

function isAlphanumeric(text: string, offset: Offset): boolean {
  if (text.charCodeAt(offset) < 0x80) return /[a-z\d]/i.test(text.charAt(offset));
  // biome-ignore lint/complexity/useRegexLiterals: a literal's Unicode tables would be built at start-up
  beyondAscii ??= new RegExp("^[\\p{L}\\p{N}\\p{M}]", "u");
  const start = (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
  return beyondAscii.test(text.slice(start, start + 2));
}

function inShellWord(text: string): InWord {
  const quoted = new Uint8Array(text.length);
  for (let at = 0; at < text.length; ) {
    const end = "\\'\"".includes(text.charAt(at)) ? quotedEnd(text, at) : at;
    quoted.fill(1, at, end);
    at = Math.max(at + 1, end);
  }
  return (at) => quoted[at] === 1 || !METACHARACTERS.includes(text.charAt(at));
}

const FAMILIES: readonly (readonly [
  name: string,
  noun: string,
  words: (text: string, blesh: boolean) => InWord,
])[] = [
  [
    "eword",
    "word of letters and digits",
    (text, blesh) => {
      const inWord: InWord = (at) => isAlphanumeric(text, at);
      return blesh ? withOthers(text, inWord) : inWord;
    },
  ],
  [
    "cword",
    "word of letters, digits and underscores, or run of other signs",
    (text) => withOthers(text, (at) => text[at] === "_" || isAlphanumeric(text, at)),
  ],
  ["uword", "blank-separated word", (text) => (at) => !" \t\n".includes(text.charAt(at))],
  [
    "sword",
    "shell word",
    (text, blesh) => (blesh ? (at) => !METACHARACTERS.includes(text.charAt(at)) : inShellWord(text)),
  ],
  ["fword", "part of a path", (text) => (at) => !" \t\n/".includes(text.charAt(at))],
];

/** The end of the `count`th word after `offset`, or the start of the one before it if negative. */
function stepWords(length: number, inWord: InWord, offset: Offset, count: number): Offset {
  let at = offset;
  for (let left = count; left > 0 && at < length; left--) {
    while (at < length && !inWord(at)) at++;
    for (const kind = inWord(at); at < length && inWord(at) === kind; ) at++;
  }
  for (let left = count; left < 0 && at > 0; left++) {
    while (at > 0 && !inWord(at - 1)) at--;
    for (const kind = at > 0 && inWord(at - 1); at > 0 && inWord(at - 1) === kind; ) at--;
  }
  return at;
}

const CASES: readonly (readonly [name: string, verb: string, upper: (first: boolean) => boolean])[] = [
  ["upcase", "Puts in upper case", () => true],
  ["downcase", "Puts in lower case", () => false],
  ["capitalize", "Capitalizes", (first) => first],
];

/** The locales in which the dot of an i is kept in both cases. */
const TURKIC = /^(tr|az|crh|ku)_/;

/** A letter whose other case is several letters, such as ß, stays as it is. */
function recase(text: string, upper: (first: boolean) => boolean, turkic: boolean): string {
  let result = "";
  let first = true;
  for (const character of text) {
    const letter = character === "İ" && !upper(first) ? "i" : character;
    let changed = upper(first) ? letter.toUpperCase() : letter.toLowerCase();
    if (turkic && character === (upper(first) ? "i" : "I")) changed = upper(first) ? "İ" : "ı";
    result += changed.length === character.length ? changed : character;
    first = !isAlphanumeric(character, 0);
  }
  return result;
}

/** The widgets of the five kinds of word. */
export function setUpWords(api: PluginApi, kills: Kills): void {
  const { editor } = api;
  const operators: readonly (readonly [name: string, verb: string, take: Take])[] = [
    ["kill", "Kills", kills.kill],
    ["copy", "Copies", kills.copy],
    ["delete", "Deletes", (start, end) => replace(editor, start, end)],
  ];

  for (const [family, noun, words] of FAMILIES) {
    const current = (): InWord => words(editor.state.text, followsBlesh(editor));
    const step = (count: number, from = editor.state.cursor): Offset => {
      const reached = stepWords(editor.state.text.length, current(), from, count);
      if (followsBlesh(editor)) return reached;
      // Going back, Bash takes a line's first character for part of the shell word after it.
      return family === "sword" && count < 0 && reached === 1 ? 0 : reached;
    };

    if (family === "eword") {
      api.widget(
        "readline/copy-words",
        "Copies whole words, also the one that the cursor is in. Its argument is `forward` or `backward`.",
        ({ args: [way], count = 1 }) => {
          const words = way === "backward" ? -count : count;
          const far = step(words);
          kills.copy(step(-words, far), far);
        },
      );
    }
    for (const [way, sign, edge] of [
      ["forward", 1, "end"],
      ["backward", -1, "start"],
    ] as const) {
      api.widget(`${way}-${family}`, `Moves ${way} to the ${edge} of a ${noun}.`, ({ count = 1 }) =>
        moveTo(editor, step(sign * count)),
      );
      // Readline's two rubout commands never turn round, and do nothing at the start of the line.
      const rubs = sign < 0 && (family === "uword" || family === "fword");
      for (const [name, verb, take] of operators) {
        api.widget(
          `${name}-${way}-${family}`,
          `${verb} ${way} to the ${edge} of a ${noun}.`,
          ({ count = 1 }) => {
            const { cursor } = editor.state;
            if (rubs && cursor === 0) editor.bell();
            else take(cursor, step(sign * (rubs ? Math.max(1, count) : count)));
          },
        );
      }
    }
    for (const [name, verb, take] of operators) {
      const does = `${verb} the whole ${noun} at or before the cursor, with the blanks before it.`;
      api.widget(`${name}-${family}`, does, ({ count = 1 }) => {
        const { text, cursor } = editor.state;
        const inWord = current();
        // With a negative argument, it is the word at or after the cursor, with the blanks after it.
        const way = count < 0 ? -1 : 1;
        let near = step(-way);
        while (way > 0 ? near > 0 && !inWord(near - 1) : near < text.length && !inWord(near)) near -= way;
        const ends = [cursor, near, step(count || 1, near)];
        take(Math.min(...ends), Math.max(...ends));
      });
    }
    for (const [name, verb, upper] of CASES) {
      api.widget(`${name}-${family}`, `${verb} the text up to the end of a ${noun}.`, ({ count = 1 }) => {
        const { text, cursor } = editor.state;
        const other = step(count);
        const old = text.slice(Math.min(cursor, other), Math.max(cursor, other));
        const { variables } = editor.shell.facts;
        const locale = variables.get("LC_ALL") || variables.get("LC_CTYPE") || variables.get("LANG") || "";
        replace(editor, cursor, other, recase(old, upper, TURKIC.test(locale)));
      });
    }
    api.widget(
      `transpose-${family}s`,
      `Swaps the ${noun} before the cursor with the next one.`,
      ({ count = 1 }) => {
        if (count === 0) return undefined;
        const { text } = editor.state;
        // ble.sh starts from the end of the word that the cursor is in or after.
        const start = followsBlesh(editor) ? step(1, step(-1)) : editor.state.cursor;
        const secondEnd = step(count, start);
        if (followsBlesh(editor) && text.slice(start, secondEnd).trim() === "") return editor.bell();
        const second = step(-1, secondEnd);
        const first = step(-count, second);
        const firstEnd = step(1, first);
        if (first === second || second < firstEnd) return editor.bell();
        // Deleting and inserting apart pushes the mark about as Readline does.
        replace(editor, second, secondEnd);
        replace(editor, second, second, text.slice(first, firstEnd));
        replace(editor, first, firstEnd);
        replace(editor, first, first, text.slice(second, secondEnd));
        return moveTo(editor, secondEnd);
      },
    );
  }
}
