import { judgeOpening } from "./reports.ts";

/** How far a sequence has been read. */
export type Stage =
  | "escape" // ESC
  | "ss3" // ESC O, perhaps with modifiers
  | "csi" // ESC [, perhaps with parameters
  | "console" // ESC [ [, the Linux console's function keys and PuTTY's page keys
  | "mouse" // ESC [ M, which three bytes follow
  | "opening" // ESC ], ESC P or ESC _, not yet known to start a reply
  | "title" // ESC ] l or ESC ] L, which only a terminator shows to be a reply
  | "string" // a reply's payload
  | "terminator"; // ESC in a payload

/** `whole`: the character ends the sequence. `broken`: it cannot belong to it. */
export type Step = Stage | "whole" | "broken";

export const ESC = "\x1b";
const BEL = "\x07";
/** Ctrl-C, and the CAN and SUB with which ECMA-48 cancels a string. */
const CANCELS = "\x03\x18\x1a";
/** No key or title is longer, so text that is merely held as one is soon let go. */
const LONGEST_SS3 = 6;
const LONGEST_TITLE = 1024;

/** Whether `character` is a C0 control or DEL. */
export function isControl(character: string): boolean {
  return character < " " || character === "\x7f";
}

function afterEscape(character: string): Step {
  if (character === "[") return "csi";
  if (character === "O") return "ss3";
  return character === "]" || character === "P" || character === "_" ? "opening" : "broken";
}

function inCsi(held: string, character: string): Step {
  if (isControl(character) || character > "~") return "broken";
  if (held.length === 2) {
    if (character === "[") return "console";
    if (character === "M") return "mouse";
    // No terminal goes on like this, but a person does after M-[.
    if (character < "0" || character > "e" || ":@\\]^_`".includes(character)) return "broken";
  }
  // rxvt ends a shifted key with `$`, which elsewhere is an intermediate character.
  if (character === "$" && held.length <= 4 && /^\d+$/.test(held.slice(2))) return "whole";
  return character >= "@" ? "whole" : "csi";
}

function inOpening(held: string, character: string): Step {
  if (held[1] === "]") {
    if (held.length === 2 && (character === "l" || character === "L")) return "title";
    if (held.length > 2 && (character === BEL || character === ESC)) return inString(character);
  }
  const opening = judgeOpening(held + character);
  return opening === "reply" ? "string" : opening === "undecided" ? "opening" : "broken";
}

function inString(character: string): Step {
  if (character === BEL) return "whole";
  if (character === ESC) return "terminator";
  return CANCELS.includes(character) ? "broken" : "string";
}

/** Where `character` takes a sequence that is at `stage` and so far reads `held`. Takes constant time. */
export function advance(stage: Stage, held: string, character: string): Step {
  switch (stage) {
    case "escape":
      return afterEscape(character);
    case "ss3":
      if ((character >= "0" && character <= "9") || character === ";")
        return held.length < LONGEST_SS3 ? "ss3" : "broken";
      return isControl(character) || character > "~" ? "broken" : "whole";
    case "csi":
      return inCsi(held, character);
    case "console":
      if (held.length > 3) return character === "~" ? "whole" : "broken";
      if (character === "5" || character === "6") return "console";
      return character >= "A" && character <= "E" ? "whole" : "broken";
    case "mouse":
      // xterm sends NUL for a position too large for a byte.
      if (character < " " && character !== "\0") return "broken";
      return held.length >= 5 ? "whole" : "mouse";
    case "opening":
      return inOpening(held, character);
    case "title":
      if (character === ESC || character === BEL) return inString(character);
      return isControl(character) || held.length > LONGEST_TITLE ? "broken" : "title";
    case "string":
      return inString(character);
    case "terminator":
      return character === "\\" ? "whole" : "broken";
  }
}

/** Whether a sequence that stops at `held` is more likely typed keys than a part of a reply. */
export function looksTyped(stage: Stage, held: string): boolean {
  if (stage === "csi") return held.length === 2;
  if (stage === "opening") return held.length === 2 || held[1] !== "]";
  if (stage === "terminator") return /^.\][lL]/.test(held.slice(0, 3));
  return stage !== "string" && stage !== "mouse";
}
