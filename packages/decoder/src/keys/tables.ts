/** Keys sent as `CSI letter`, `CSI 1 ; modifiers letter` or `SS3 letter`. */
export const LETTER_KEYS: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  E: "begin",
  F: "end",
  H: "home",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
};

/** Keys sent as `CSI number ~`. */
export const NUMBER_KEYS: Readonly<Record<number, string>> = {
  1: "home",
  2: "insert",
  3: "delete",
  4: "end",
  5: "prior",
  6: "next",
  7: "home",
  8: "end",
  11: "f1",
  12: "f2",
  13: "f3",
  14: "f4",
  15: "f5",
  17: "f6",
  18: "f7",
  19: "f8",
  20: "f9",
  21: "f10",
  23: "f11",
  24: "f12",
  25: "f13",
  26: "f14",
  28: "f15",
  29: "f16",
  31: "f17",
  32: "f18",
  33: "f19",
  34: "f20",
  200: "paste_begin",
  201: "paste_end",
  57427: "begin",
};

/** Sequences that follow no pattern, by what comes after ESC. */
export const IRREGULAR_KEYS: ReadonlyMap<string, string> = new Map([
  ["[Z", "S-TAB"],
  // rxvt
  ["[a", "S-up"],
  ["[b", "S-down"],
  ["[c", "S-right"],
  ["[d", "S-left"],
  ["[e", "S-begin"],
  ["Oa", "C-up"],
  ["Ob", "C-down"],
  ["Oc", "C-right"],
  ["Od", "C-left"],
  // The Linux console
  ["[G", "begin"],
  ["[[A", "f1"],
  ["[[B", "f2"],
  ["[[C", "f3"],
  ["[[D", "f4"],
  ["[[E", "f5"],
  // PuTTY
  ["[[5~", "prior"],
  ["[[6~", "next"],
  // st
  ["[4h", "insert"],
  ["[4l", "S-insert"],
  ["[L", "C-insert"],
  ["[2K", "S-delete"],
  ["[2J", "S-home"],
  ["[J", "C-end"],
  ["[K", "S-end"],
]);

/** The character of the keypad key that sends `SS3 final` in application mode. */
export function keypadCharacter(final: string): string | undefined {
  if (final === "X") return "=";
  if (final === " ") return " ";
  return /^[IMj-y]$/.test(final) ? String.fromCharCode(final.charCodeAt(0) - 64) : undefined;
}

/** `fFIRST` to `fLAST`. */
export function functionKeys(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, index) => `f${first + index}`);
}

/** kitty numbers the keys that have no character from here on, in a private use area. */
export const KITTY_FIRST = 57358;

/** kitty's keys from {@link KITTY_FIRST} on; an empty name is an unassigned number. */
export const KITTY_KEYS: readonly string[] = [
  ..."capslock scrolllock numlock print pause menu".split(" "),
  ...new Array<string>(12).fill(""),
  ...functionKeys(13, 35),
  ..."0123456789./*-+",
  ...`RET = , left right up down prior next home end insert delete begin
media_play media_pause media_play_pause media_reverse media_stop media_fast_forward media_rewind
media_track_next media_track_prev media_record lower_volume raise_volume mute_volume
lshift lcontrol lalter lsuper lhyper lmeta rshift rcontrol ralter rsuper rhyper rmeta
iso_shift3 iso_shift5`.split(/\s/),
];
