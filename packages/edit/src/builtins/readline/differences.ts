import { type Charset, type Key, keysOf, unescapeReadline } from "@keyline/decoder";
import { ensure } from "../../core/disposable.ts";
import type { ReadlineKeymap } from "../../core/host/shell.ts";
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

/** Every keymap lists the same sequences for the terminal's keys, and decoding them delays the first key. */
const decoded = new Map<string, readonly Key[]>();

function entries(listing: string): [sequence: string, value: string][] {
  return Array.from(listing.matchAll(LINE), ([, sequence = "", quoted, name]) => [
    // `convert-meta` changes how Escape is spelt, and a sequence that is also a prefix ends in `\000`.
    sequence.replace(/\\M-|\\./g, (unit) => (unit === "\\M-" ? "\\e" : unit)).replace(/(?<=.)\\000$/, ""),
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
    if (keys.length > 0 && !keys[0]?.startsWith("paste_")) found.set(keys.join(" "), action);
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
      note(keysFor(sequence), { widget, args: [unescapeReadline(value, { meta: "eighth-bit", charset })] });
    }
  }
  for (const [sequence, name] of functions) {
    missing.delete(sequence);
    const usual = defaults.get(sequence);
    if (usual === name || (usual === undefined && FILLERS.includes(name))) continue;
    const keys = keysFor(sequence);
    if (TERMINAL_DEFAULTS[keys.join(" ")] === name) continue;
    const action = actionFor(name, keymap, keys.at(-1) ?? "");
    if (action) note(keys, action);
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
