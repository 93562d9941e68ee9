import { type Column, isPlainAscii, type Widths } from "./widths.ts";

/** Controls, line separators, bidi controls and lone surrogates; the `u` flag spares whole pairs. */
const UNSAFE = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]/gu;

function spell(character: string): string {
  const code = character.codePointAt(0) as number;
  if (code < 0x20 || code === 0x7f) return `^${String.fromCharCode(code ^ 0x40)}`;
  const hex = code.toString(16).toUpperCase();
  return code >= 0xdc80 && code <= 0xdcff ? `\\x${hex.slice(2)}` : `<U+${hex.padStart(4, "0")}>`;
}

/**
 * Makes text safe to print: controls (newline and tab too) become `^A`, C1 and bidi controls
 * `<U+202E>`, and an undecodable byte, held as U+DC80 to U+DCFF, `\xE9`.
 * @param text Any text, trusted or not.
 * @returns The text as the screen shows it.
 */
export function escapeText(text: string): string {
  return text.replace(UNSAFE, spell);
}

/** What stands on the screen for one grapheme cluster. It is at least one column wide. */
export interface Glyph {
  readonly text: string;
  readonly width: Column;
  /** Each code unit of `text` is one column. */
  readonly ascii: boolean;
}

const CACHE_LIMIT = 20_000;
const caches = new WeakMap<Widths, Map<string, Glyph>>();

function makeGlyph(cluster: string, widths: Widths): Glyph {
  const text = escapeText(cluster);
  const width = widths.of(text);
  if (width > 0) return { text, width, ascii: isPlainAscii(text) };
  return asciiGlyph([...cluster].map(spell).join(""));
}

/** How to show a cluster. One that would take no room is spelt out, or nobody could see it. */
export function glyphOf(cluster: string, widths: Widths): Glyph {
  let cache = caches.get(widths);
  if (!cache || cache.size >= CACHE_LIMIT) {
    cache = new Map();
    caches.set(widths, cache);
  }
  let glyph = cache.get(cluster);
  if (!glyph) {
    glyph = makeGlyph(cluster, widths);
    cache.set(cluster, glyph);
  }
  return glyph;
}

/** A glyph of printable ASCII. */
export function asciiGlyph(text: string): Glyph {
  return { text, width: text.length, ascii: true };
}
