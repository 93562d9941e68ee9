import type measureWidth from "string-width";
import { ACCENTS, NARROW, WIDE, within } from "./blocks.ts";
import { startsAs, wideSince } from "./emoji.ts";
import { nextGrapheme } from "./graphemes.ts";

/** A number of terminal cells, or a position counted in them from 0. Never a string offset. */
export type Column = number & { readonly unit?: "column" };

/** Which emoji sequences a terminal understands. */
export interface EmojiSupport {
  /** U+FE0E makes an emoji narrow. Default false. */
  readonly textSelector?: boolean;
  /** U+FE0F makes a symbol wide. Default true. */
  readonly emojiSelector?: boolean;
  /** Emoji joined by U+200D are one picture. Default true. */
  readonly zwj?: boolean;
  /** A skin tone is part of the emoji before it. Default true. */
  readonly skinTones?: boolean;
  /** Two regional indicators are one flag. Default true. */
  readonly flags?: boolean;
  /** Symbols that could be emoji are wide even without U+FE0F. Default false. */
  readonly unqualified?: boolean;
}

/** How a terminal measures text. The defaults agree with string-width. */
export interface WidthOptions {
  /**
   * The width of East Asian Ambiguous characters: 1 in `west`, 2 in `east`, 2 for those of
   * JIS X 0208 in `emacs`, and `ambiguous` in `auto`, the default. `musl` is `west` with Unicode 6.1.
   */
  readonly mode?: "west" | "east" | "emacs" | "musl" | "auto";
  /** What the probe measured; 1 until it has. */
  readonly ambiguous?: 1 | 2;
  /** Columns of an emoji, 2 by default. `null` measures emoji like any other character. */
  readonly emojiWidth?: number | null;
  /** The newest Emoji version that `emojiWidth` applies to. Follows `unicodeVersion` by default. */
  readonly emojiVersion?: number;
  /** The Unicode version of the terminal's width table, which decides which emoji it has as wide. */
  readonly unicodeVersion?: number;
  /** Columns of an emoji that is newer than the terminal. Default 1. */
  readonly unknownEmojiWidth?: number;
  /** The emoji sequences that the terminal understands. */
  readonly emoji?: EmojiSupport;
  /** With `none` each code point is measured alone. The other two give the same widths. */
  readonly clusters?: "extended" | "legacy" | "none";
}

/** Measures text for one terminal. */
export interface Widths {
  /**
   * Columns that the text takes on one row. Controls count 0, and escape sequences are not parsed.
   * @param text Plain text, in which controls count 0.
   * @returns A number of cells.
   */
  of(text: string): Column;
}

const CACHE_LIMIT = 20_000;
const PRINTABLE_ASCII = /^[ -~]*$/;

/** Whether each code unit of the text is one character of one column. */
export function isPlainAscii(text: string): boolean {
  return PRINTABLE_ASCII.test(text);
}

let library: typeof measureWidth | undefined;

function libraryWidth(cluster: string, ambiguousIsNarrow: boolean): Column {
  // Bundlers turn this `require` into a module that is evaluated on first use, synchronously.
  library ??= (require("string-width") as { default: typeof measureWidth }).default;
  return library(cluster, { ambiguousIsNarrow, countAnsiEscapeCodes: true });
}

let jisSymbols: string | undefined;

/** Whether the character is in the eight rows of symbols, Greek and Cyrillic of JIS X 0208. */
function isJisSymbol(character: string): boolean {
  if (jisSymbols === undefined) {
    const bytes: number[] = [];
    for (let row = 0xa1; row <= 0xa8; row++)
      for (let cell = 0xa1; cell <= 0xfe; cell++) bytes.push(row, cell);
    jisSymbols = new TextDecoder("euc-jp").decode(Uint8Array.from(bytes)).replaceAll("\ufffd", "");
  }
  return jisSymbols.includes(character);
}

function isFlagLetter(code: number): boolean {
  return code >= 0x1f1e6 && code <= 0x1f1ff;
}

class Ruler implements Widths {
  private readonly cache = new Map<string, Column>();
  private readonly unicodeVersion: number;
  private readonly emojiVersion: number;
  private readonly emojiWidth: Column;
  private readonly support: EmojiSupport;

  constructor(private readonly options: WidthOptions) {
    const { mode, emojiVersion, emojiWidth, unicodeVersion } = options;
    this.unicodeVersion = unicodeVersion ?? (mode === "musl" ? 6.1 : Number.POSITIVE_INFINITY);
    // Emoji versions took Unicode's numbers at 11; Emoji 5 came with Unicode 10.
    const asUnicode = (version: number): number => (version >= 11 ? version : version >= 5 ? 10 : 9);
    this.emojiVersion = emojiVersion === undefined ? this.unicodeVersion : asUnicode(emojiVersion);
    if (emojiWidth === null) this.emojiVersion = 0;
    this.emojiWidth = emojiWidth ?? 2;
    this.support = { emojiSelector: true, zwj: true, skinTones: true, flags: true, ...options.emoji };
  }

  of(text: string): Column {
    if (isPlainAscii(text)) return text.length;
    let width = 0;
    for (let from = 0; from < text.length; ) {
      const to = nextGrapheme(text, from);
      width += this.cached(text.slice(from, to));
      from = to;
    }
    return width;
  }

  private cached(cluster: string): Column {
    let width = this.cache.get(cluster);
    if (width === undefined) {
      width = this.cluster(cluster);
      if (this.cache.size >= CACHE_LIMIT) this.cache.clear();
      this.cache.set(cluster, width);
    }
    return width;
  }

  private sum(parts: readonly string[]): Column {
    return parts.reduce((width, part) => width + this.of(part), 0);
  }

  private cluster(cluster: string): Column {
    const parts = [...cluster];
    const base = parts[0] as string;
    if (parts.length === 1) return this.character(base);
    if (this.options.clusters === "none") return this.sum(parts);
    if (!startsAs("Emoji", base)) {
      const accented = parts.slice(1).every((part) => within(ACCENTS, part.charCodeAt(0)));
      return accented ? this.of(base) : this.general(cluster, base);
    }
    const { support } = this;
    if (this.options.emojiWidth === null) return this.sum(parts);
    if (isFlagLetter(base.codePointAt(0) as number)) {
      return support.flags && isFlagLetter(cluster.codePointAt(2) ?? 0) ? this.emojiWidth : this.sum(parts);
    }
    if (cluster.includes("\u200d") && !support.zwj) return this.sum(cluster.split("\u200d"));
    if (/\ud83c[\udffb-\udfff]/.test(cluster.slice(base.length)) && !support.skinTones)
      return this.sum(parts);
    if (parts[1] === "\ufe0e") return support.textSelector ? this.general(base, base, 1) : this.of(base);
    if (startsAs("Emoji_Presentation", base)) return this.of(base);
    if (!cluster.includes("\u200d") && parts[1] === "\ufe0f") {
      if (!support.emojiSelector) return this.of(base);
      if (parts.length === 2 && base > "9") return this.emojiWidth;
    }
    return libraryWidth(cluster, true) === 2 ? this.emojiWidth : this.general(cluster, base);
  }

  private character(character: string): Column {
    const code = character.codePointAt(0) as number;
    if (code < 0xa0) return code >= 0x20 && code < 0x7f ? 1 : 0;
    if (code === 0xfe0e || code === 0x200d || within(ACCENTS, code)) return 0;
    if (within(WIDE, code)) return 2;
    if (isFlagLetter(code)) return 1;
    if (code >= 0x231a && startsAs("Emoji_Presentation", character)) {
      const since = wideSince(code);
      if (since <= this.emojiVersion) return this.emojiWidth;
      return since <= this.unicodeVersion ? 2 : (this.options.unknownEmojiWidth ?? 1);
    }
    if (this.support.unqualified && this.emojiVersion > 0 && code > 0xff && startsAs("Emoji", character)) {
      return this.emojiWidth;
    }
    return this.general(character, character, within(NARROW, code) ? 1 : undefined);
  }

  /** The width by East Asian Width; `western` is the answer, if known, where ambiguous is narrow. */
  private general(cluster: string, base: string, western?: Column): Column {
    const { mode = "auto", ambiguous } = this.options;
    const wide =
      mode === "east" || (mode === "auto" && ambiguous === 2) || (mode === "emacs" && isJisSymbol(base));
    if (western === undefined) return libraryWidth(cluster, !wide);
    return wide && !startsAs("Emoji_Presentation", base) ? libraryWidth(cluster, false) : western;
  }
}

/**
 * A measurer for a terminal with these habits. It is cheap to create and caches by grapheme.
 * @param options The terminal's habits; without any it agrees with string-width.
 * @returns The measurer.
 */
export function createWidths(options: WidthOptions = {}): Widths {
  return new Ruler(options);
}

/** The measurer used wherever none is given. */
export const DEFAULT_WIDTHS: Widths = createWidths();

/** Columns that the text takes with the default settings. See `Widths.of`. */
export function stringWidth(text: string): Column {
  return DEFAULT_WIDTHS.of(text);
}

/** Reads ble.sh's `emoji_opts`, such as `ri:zwj:epvs`. What it does not name is unsupported. */
export function parseEmojiOptions(text: string): EmojiSupport {
  const words = text.split(":");
  return {
    textSelector: words.includes("tpvs"),
    emojiSelector: words.includes("epvs"),
    zwj: words.includes("zwj"),
    flags: words.includes("ri"),
    unqualified: words.includes("unqualified"),
  };
}
