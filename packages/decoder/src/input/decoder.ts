import { type Charset, UTF_8 } from "../charsets.ts";
import type { InputEvent } from "../events.ts";
import { byteCharacter, codePointAt, decodeBytes, utf8Length } from "../text.ts";
import { EscapeParser } from "./escape-parser.ts";
import { Paste } from "./paste.ts";

/** In `C`, every byte above ASCII is a character of its own, U+DCNN. */
export type Encoding = "UTF-8" | "C";

/** What a {@link Decoder} is in the middle of, which tells its caller how long to wait for more. */
export type Pending = "none" | "escape" | "sequence" | "paste";

/** The settings of a {@link Decoder}. */
export interface DecoderOptions {
  /** Default: `UTF-8`. */
  readonly encoding?: Encoding;
  /** See {@link Decoder.charset}. Default: UTF-8. */
  readonly charset?: Charset;
  /** The most bytes that a paste may hold. Default: 10 MiB. */
  readonly pasteLimit?: number;
  /** The most characters that an unfinished sequence may hold; at least 32. Default: 1 Mi. */
  readonly sequenceLimit?: number;
  /** See {@link Decoder.keypad}. Default: true. */
  readonly keypad?: boolean;
}

const MEBI = 1024 * 1024;
/** Room for the longest key. */
const LEAST_SEQUENCE_LIMIT = 32;

function checkedLimit(name: string, value: number, least: number): number {
  if (value >= least && (Number.isInteger(value) || value === Infinity)) return value;
  throw new RangeError(`${name} must be a whole number of at least ${least}, not ${value}`);
}

/**
 * Turns a terminal's bytes into events. How the bytes are cut into writes changes nothing. It has no
 * timers: after each write, look at {@link Decoder.pending}.
 */
export class Decoder {
  /** How bytes become characters. May be changed between writes. */
  encoding: Encoding;
  /** What the terminal sends in place of UTF-8, as `charsetNamed` gives it. The encoding `C` ignores it. */
  charset: Charset;

  readonly #parser: EscapeParser;
  #pasteLimit = 0;
  #paste: Paste | undefined;
  /** The bytes so far of a multibyte character. */
  #partial: number[] = [];
  #events: InputEvent[] = [];

  /** @throws {RangeError} if a limit is no whole number or too small. */
  constructor(options: DecoderOptions = {}) {
    this.encoding = options.encoding ?? "UTF-8";
    this.charset = options.charset ?? UTF_8;
    this.pasteLimit = options.pasteLimit ?? 10 * MEBI;
    const limit = checkedLimit("sequenceLimit", options.sequenceLimit ?? MEBI, LEAST_SEQUENCE_LIMIT);
    this.#parser = new EscapeParser((event) => this.#receive(event), limit);
    this.keypad = options.keypad ?? true;
  }

  /** The most bytes that a paste may hold. A change applies from the next paste. */
  get pasteLimit(): number {
    return this.#pasteLimit;
  }

  set pasteLimit(limit: number) {
    this.#pasteLimit = checkedLimit("pasteLimit", limit, 0);
  }

  /**
   * Whether `ESC O j` to `ESC O y` and the like are keys of the application keypad. Switch it off in a Vi
   * keymap, where they are Escape, `O` and a letter that were typed ahead.
   */
  get keypad(): boolean {
    return this.#parser.keypad;
  }

  set keypad(on: boolean) {
    this.#parser.keypad = on;
  }

  /**
   * - `escape`: what is held may be typed keys. Call {@link flush} after a short silence (10 to 50 ms).
   * - `sequence`: the rest is almost surely on its way. Call {@link flush} after a long one (1 s).
   * - `paste`: read in bulk. {@link flush} is only for a paste whose end got lost.
   */
  get pending(): Pending {
    if (this.#paste !== undefined) return "paste";
    return this.#partial.length > 0 ? "sequence" : this.#parser.pending;
  }

  /** Takes bytes and returns the events that they complete. Keeps no reference to `bytes`. */
  write(bytes: Uint8Array): InputEvent[] {
    if (typeof bytes === "string") throw new TypeError("Decoder.write takes bytes: pass encodeText(text)");
    for (let index = 0; index < bytes.length; ) {
      if (this.#paste === undefined) index += this.#readCharacter(bytes, index);
      else index = this.#readPaste(this.#paste, bytes, index);
    }
    return this.#take();
  }

  /** Says that no more input came in time, and returns what was held. Then `pending` is `none`. */
  flush(): InputEvent[] {
    if (this.#paste !== undefined) this.#endPaste(this.#paste);
    this.#dropPartial();
    this.#parser.flush();
    return this.#take();
  }

  /** Call once for each `CSI 6 n` sent, so that the answer `CSI 1 ; 2 R` is not taken for `S-f3`. */
  expectCursorReport(): void {
    this.#parser.cursorReportsDue++;
  }

  #take(): InputEvent[] {
    const events = this.#events;
    this.#events = [];
    return events;
  }

  #receive(event: InputEvent): void {
    if (event.type === "key" && event.key === "paste_begin") this.#paste = new Paste(this.#pasteLimit);
    else this.#events.push(event);
  }

  /** Reads a whole UTF-8 character if one is at `index`, and else one byte. Gives the number of bytes. */
  #readCharacter(bytes: Uint8Array, index: number): number {
    const lead = bytes[index] ?? 0;
    const length = utf8Length(lead);
    if (length > 1 && this.charset === UTF_8 && this.encoding !== "C" && this.#partial.length === 0) {
      const code = this.#parser.wantsByte ? -1 : codePointAt(bytes, index, length);
      if (code >= 0) {
        this.#parser.feed(String.fromCodePoint(code));
        return length;
      }
    }
    this.#readByte(lead);
    return 1;
  }

  #readByte(byte: number): void {
    const partial = this.#partial;
    if (partial.length === 0 && (byte < 0x80 || this.encoding === "C" || this.#parser.wantsByte)) {
      this.#parser.feed(byteCharacter(byte));
      return;
    }
    partial.push(byte);
    const length = this.charset.measure(partial, 0);
    if (length === 0) return;
    this.#partial = [];
    for (const character of this.charset.decode(Uint8Array.from(partial.splice(0, length)))) {
      this.#parser.feed(character);
    }
    // What followed a stray byte may start a character of its own.
    for (const next of partial) this.#readByte(next);
  }

  /** Passes on the bytes of a character that will not be completed, each by itself. */
  #dropPartial(): void {
    for (const byte of this.#partial.splice(0)) this.#parser.feed(byteCharacter(byte));
  }

  #readPaste(paste: Paste, bytes: Uint8Array, start: number): number {
    const wasOver = paste.overflowed;
    const end = paste.read(bytes, start);
    if (paste.overflowed && !wasOver)
      this.#events.push({ type: "overflow", what: "paste", limit: this.#pasteLimit });
    if (paste.ended) this.#endPaste(paste);
    return end;
  }

  #endPaste(paste: Paste): void {
    this.#paste = undefined;
    if (paste.overflowed) return;
    this.#events.push({
      type: "paste",
      text: this.encoding === "C" ? decodeBytes(paste.bytes) : this.charset.decode(paste.bytes),
    });
  }
}
