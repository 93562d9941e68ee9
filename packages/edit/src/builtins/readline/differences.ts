import { type Charset, escapeReadline, type Key, keyEvent, keysOf, unescapeReadline } from "@keyline/decoder";
import { ensure } from "../../core/disposable.ts";
import type { ReadlineKeymap } from "../../core/host/shell.ts";
import { ORDINARY_C_C } from "../../core/input/special-keys.ts";
import type { Action } from "../../core/keys/keymaps.ts";
import { CURSOR_SEQUENCES, defaultFunctions, type FollowedKeymap, TERMINAL_DEFAULTS } from "./defaults.ts";
import { actionFor } from "./functions.ts";

/** Key sequences, their keys joined by spaces, with what the user made them do; undefined is nothing. */
export type Differences = ReadonlyMap<string, Action | undefined>;

/** From Bash 5.3 on, `bind -X` prints no colon. */
const LINE = /^"((?:[^"\\\n]|\\.)*)":? (?:"(.*)"|(\S+))$/gm;
/** Bound to hundreds of keys by default, so they count only where they replace another function. */
const FILLERS = ["self-insert", "do-lowercase-version"];
/** Most of a listing, and slow to go through line by line: bytes of text that insert themselves. */
const PLAIN_TEXT = /^(?:"(?:[^\\]|\\[23]\d\d)": self-insert\n)+/gm;
/** Functions that Bash binds only from 5.1 on, which is also the first to know `clear-display`. */
const BOUND_LATER = /^shell-(?:backward|forward|kill)-word$/;

/** In Turkish the lower case of I is no i, so Tab is listed otherwise. */
const SPELLINGS: Readonly<Record<string, string>> = { "\\M-": "\\e", "\\C-I": "\\C-i", "\\C-ı": "\\C-i" };
const PRINTABLE = Array.from({ length: 95 }, (_, n) => escapeReadline(String.fromCharCode(32 + n)));
const ALL_PRINTABLE = PRINTABLE.map((sequence) => `"${sequence}": self-insert\n`).join("");

/** Every keymap lists the same sequences for the terminal's keys, and decoding them delays the first key. */
const decoded = new Map<string, readonly Key[]>();

function entries(listing: string): [sequence: string, value: string][] {
  return Array.from(listing.matchAll(LINE), ([, sequence = "", quoted, name]) => [
    // `convert-meta` changes how Escape is spelt, and a sequence that is also a prefix ends in `\000`.
    sequence
      .replace(/\\M-|\\C-[I\u0131]|\\./g, (unit) => SPELLINGS[unit] ?? unit)
      .replace(/(?<=.)\\000$/, ""),
    // Bash lists this one function under both of its names.
    quoted ?? (name === "insert-last-argument" ? "yank-last-arg" : (name ?? "")),
  ]);
}

/** Where `listing` differs from what Bash binds in `keymap` by default. */
export function differences(keymap: FollowedKeymap, listing: ReadlineKeymap, charset?: Charset): Differences {
  const keysFor = (sequence: string): readonly Key[] =>
    ensure(decoded, `${charset?.name} ${sequence}`, () =>
      keysOf(unescapeReadline(sequence, { charset })).map(({ key }) => key),
    );
  const found = new Map<string, Action | undefined>();
  const functions = entries(listing.functions.replace(PLAIN_TEXT, ""));
  if (functions.length === 0) return found;
  const defaults = defaultFunctions(keymap);
  const missing = new Map(defaults);
  const note = (keys: readonly Key[], action: Action | undefined): void => {
    if (keys.length === 0 || keys[0]?.startsWith("paste_")) return;
    found.set(keys.map((key) => (key === "C-c" ? ORDINARY_C_C : key)).join(" "), action);
  };

  const forms = new Map<string, Action>();
  /** Notes a binding, unless it is for a second sequence of a key whose usual one has a binding of its own. */
  const noteSequence = (sequence: string, action: Action): void => {
    const keys = keysFor(sequence);
    const usual = keys.length === 1 ? escapeReadline(keyEvent(keys[0] ?? "").raw) : sequence;
    if (usual !== sequence && /^\\e[[O]./.test(usual) && listed.has(usual)) forms.set(sequence, action);
    else note(keys, action);
  };

  // Bash goes on listing a command after its key was bound to something else, so commands come first.
  const listed = new Set([...functions, ...entries(listing.macros)].map(([sequence]) => sequence));
  for (const [widget, text] of [
    ["shell-binding", listing.commands],
    ["macro", listing.macros],
  ] as const) {
    for (const [sequence, value] of entries(text)) {
      if (widget === "shell-binding" && listed.has(sequence)) continue;
      missing.delete(sequence);
      noteSequence(sequence, { widget, args: [unescapeReadline(value, { meta: "eighth-bit", charset })] });
    }
  }
  for (const [sequence, name] of functions) {
    missing.delete(sequence);
    const usual = defaults.get(sequence);
    if (usual === name || (usual === undefined && FILLERS.includes(name))) continue;
    const keys = keysFor(sequence);
    if (TERMINAL_DEFAULTS[keys.join(" ")] === name) continue;
    const action = actionFor(name, keymap, keys.at(-1) ?? "");
    if (action) noteSequence(sequence, action);
  }
  for (const [sequence, action] of forms) {
    const usual = found.get(keysFor(sequence).join(" "));
    if (JSON.stringify(usual) !== JSON.stringify(action)) found.set(sequence, action);
  }
  if (
    keymap !== "vi-command" &&
    listing.functions.includes('": self-insert') &&
    !listing.functions.includes(ALL_PRINTABLE)
  ) {
    const all = `\n${listing.functions}\n${listing.macros}\n${listing.commands}`;
    // A printable key that is merely unbound would still be typed.
    for (const sequence of PRINTABLE)
      if (!all.includes(`\n"${sequence}`)) note(keysFor(sequence), { widget: "bell" });
  }
  // A default that this Bash never had is no choice of the user's.
  const knows = (name: string): boolean =>
    listing.functions.includes(`: ${name}\n`) || listing.functions.includes(`# ${name} (`);
  for (const [sequence, name] of missing) {
    if (knows(BOUND_LATER.test(name) ? "clear-display" : name)) note(keysFor(sequence), undefined);
  }
  for (const sequence of CURSOR_SEQUENCES) {
    const keys = keysFor(sequence);
    if (!listed.has(sequence) && !found.has(keys.join(" "))) note(keys, undefined);
  }
  return found;
}
