import { byteCharacter, continuesUtf8, decodeText, encodeText, utf8Length } from "./text.ts";

/** A locale's character set. Any bytes survive `decode` and then `encode`. */
export interface Charset {
  /** Its name in upper case and without punctuation, such as `UTF8` or `ISO885915`. */
  readonly name: string;
  /** The most bytes that one character has. */
  readonly longest: number;
  /**
   * Text in which a byte that is no character is U+DCNN.
   * @param bytes Bytes in this set.
   * @returns Their text.
   */
  decode(bytes: Uint8Array): string;
  /**
   * A character that the set lacks is written in UTF-8, so that it is not lost.
   * @param text Any text, in which U+DCNN stands for the byte 0xNN.
   * @returns Its bytes in this set.
   */
  encode(text: string): Uint8Array;
  /**
   * Whether the set has the one code point `character`.
   * @param character One code point.
   * @returns False when `encode` would fall back on UTF-8.
   */
  has(character: string): boolean;
  /**
   * The length of the character at `start`: 1 for a stray byte, and 0 when `bytes` end too early to tell.
   * @param bytes Bytes in this set.
   * @param start The index of a character's first byte.
   * @returns A number of bytes.
   */
  measure(bytes: ArrayLike<number>, start: number): number;
}

/** The character set of nearly every system. */
export const UTF_8: Charset = {
  name: "UTF8",
  longest: 4,
  decode: decodeText,
  encode: encodeText,
  has: () => true,
  measure(bytes, start) {
    const lead = bytes[start] ?? 0;
    const length = utf8Length(lead);
    for (let position = 1; position < length; position++) {
      const byte = bytes[start + position];
      if (byte === undefined) return 0;
      if (!continuesUtf8(lead, position, byte)) return 1;
    }
    return length;
  },
};

/**
 * The multibyte sets: the label of Node's decoder, then the forms of a character. A form has the hexadecimal
 * ranges that each of its bytes may lie in.
 */
const MULTIBYTE: readonly (readonly [names: RegExp, label: string, ...forms: string[]])[] = [
  [/^(EUCJP|UJIS)/, "euc-jp", "a1-fe a1-fe", "8e-8e a1-df", "8f-8f a1-fe a1-fe"],
  [/^(SJIS|SHIFTJIS|WINDOWS31J|CP932|PCK)/, "shift_jis", "81-9f,e0-fc 40-7e,80-fc"],
  [/^EUCKR/, "euc-kr", "a1-fe a1-fe"],
  [/^(CP949|UHC)/, "euc-kr", "81-fe 41-5a,61-7a,81-fe"],
  [/^(GB2312|EUCCN)/, "gbk", "a1-fe a1-fe"],
  [/^(GBK|CP936)/, "gbk", "81-fe 40-7e,80-fe"],
  [/^GB18030/, "gb18030", "81-fe 40-7e,80-fe", "81-fe 30-39 81-fe 30-39"],
  [/^(BIG5|CP950)/, "big5", "81-fe 40-7e,a1-fe"],
  // Node cannot decode it, so its characters are only passed through.
  [/^EUCTW/, "", "a1-fe a1-fe", "8e-8e a1-b0 a1-fe a1-fe"],
];

/** Two bytes that are a character to the locale, but no distinct one to Node, are this private one plus their value. */
const PASSED_THROUGH = 0xf0000;
/** Big5 has two characters twice, and terminals send the later copies. */
const BIG5_COPIES = /^\xa2[\xcc\xce]$/;
const BEYOND_ASCII = /[^\0-\x7f]/gu;
const BLOCK = 8192;

type Form = readonly (readonly number[])[];

function parseForm(form: string): Form {
  return form.split(" ").map((ranges) =>
    ranges.split(",").flatMap((range) => {
      const [low = 0, high = 0] = range.split("-").map((digits) => Number.parseInt(digits, 16));
      return Array.from({ length: high - low + 1 }, (_, n) => low + n);
    }),
  );
}

/** Every byte string of `form`, one character a byte. */
function spellings(form: Form): string[] {
  return form.reduce<string[]>(
    (starts, bytes) => starts.flatMap((start) => bytes.map((byte) => start + String.fromCharCode(byte))),
    [""],
  );
}

function bytesOf(spelling: string): Uint8Array {
  const bytes = new Uint8Array(spelling.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = spelling.charCodeAt(index);
  return bytes;
}

function spellingOf(bytes: Uint8Array): string {
  let spelling = "";
  for (let at = 0; at < bytes.length; at += BLOCK)
    spelling += String.fromCharCode(...bytes.subarray(at, at + BLOCK));
  return spelling;
}

/** GB18030 counts the planes above the first in order, from the bytes 90 30 81 30. */
function gb18030Spelling(code: number): string {
  const n = code - 0x10000;
  const digit = (unit: number, base: number): number => Math.floor(n / unit) % base;
  return String.fromCharCode(
    0x90 + digit(12600, 126),
    0x30 + digit(1260, 10),
    0x81 + digit(10, 126),
    0x30 + (n % 10),
  );
}

/** A set other than UTF-8. Node only decodes these, so a table for both ways is made when text first needs it. */
class TableCharset implements Charset {
  readonly name: string;
  readonly longest: number;
  readonly #label: string;
  readonly #forms: readonly Form[];
  readonly #characters = new Map<string, string>();
  readonly #spellings = new Map<string, string>();
  #filled = false;

  constructor(name: string, label: string, forms: readonly string[]) {
    this.name = name;
    this.#label = label;
    this.#forms = forms.map(parseForm);
    this.longest = Math.max(1, ...this.#forms.map((form) => form.length));
  }

  measure(bytes: ArrayLike<number>, start: number): number {
    for (const form of this.#forms) {
      const misfit = form.findIndex((allowed, n) => !allowed.includes(bytes[start + n] ?? -1));
      if (misfit < 0) return form.length;
      if (start + misfit >= bytes.length) return 0;
    }
    return 1;
  }

  decode(bytes: Uint8Array): string {
    const all = spellingOf(bytes);
    const lead = /[^\0-\x7f]/g;
    let text = "";
    let done = 0;
    for (let found = lead.exec(all); found; found = lead.exec(all)) {
      this.#fill();
      const spelling = all.slice(found.index, found.index + (this.measure(bytes, found.index) || 1));
      text += all.slice(done, found.index) + (this.#characters.get(spelling) ?? this.#unlisted(spelling));
      lead.lastIndex = done = found.index + spelling.length;
    }
    return text + all.slice(done);
  }

  encode(text: string): Uint8Array {
    return bytesOf(text.replace(BEYOND_ASCII, (one) => this.#spell(one) ?? spellingOf(encodeText(one))));
  }

  has(character: string): boolean {
    return character < "\x80" || this.#spell(character) !== undefined;
  }

  #spell(character: string): string | undefined {
    this.#fill();
    const code = character.codePointAt(0) ?? 0;
    const listed = this.#spellings.get(character);
    return listed ?? (code > 0xffff && this.#label === "gb18030" ? gb18030Spelling(code) : undefined);
  }

  #unlisted(spelling: string): string {
    const [character = ""] = spelling.length === 4 ? this.#decodeEach([spelling]) : [];
    if (character && this.#spell(character) === spelling) return character;
    return Array.from(bytesOf(spelling), byteCharacter).join("");
  }

  /** The character of each spelling, or the empty string where Node knows none. */
  #decodeEach(list: readonly string[]): string[] {
    let text = "";
    try {
      // As a stream, because some versions of Node otherwise take windows-1252 for Latin-1.
      text = new TextDecoder(this.#label).decode(bytesOf(`${list.join("\n")}\n`), { stream: true });
    } catch {
      // Node lacks this set. As Latin-1, a byte at least reaches the terminal unchanged.
      return list.map((spelling) => (this.longest === 1 && spelling >= "\xa0" ? spelling : ""));
    }
    return text.split("\n").map((one) => (/^[^\0-\x9f\ufffd]$/u.test(one) ? one : ""));
  }

  #fill(): void {
    if (this.#filled) return;
    this.#filled = true;
    // The labels of ISO 8859 and TIS-620 also stand for Windows' sets, which have text in place of the controls.
    const single = parseForm(/^(ISO8859|TIS)/.test(this.name) ? "a0-ff" : "80-ff");
    const listed = this.#forms.filter((form) => form.length < 4);
    if (this.#label === "gb18030") listed.push(parseForm("81-84 30-39 81-fe 30-39"));
    const list = [single, ...listed].flatMap(spellings);
    const decoded = this.#decodeEach(list);
    for (const [n, spelling] of list.entries()) {
      let character = decoded[n] ?? "";
      if (
        !character ||
        this.#spellings.has(character) ||
        (this.#label === "big5" && BIG5_COPIES.test(spelling))
      ) {
        if (spelling.length !== 2) continue;
        character = String.fromCodePoint(
          PASSED_THROUGH + spelling.charCodeAt(0) * 256 + spelling.charCodeAt(1),
        );
      }
      this.#characters.set(spelling, character);
      this.#spellings.set(character, spelling);
    }
  }
}

const known = new Map<string, Charset>();

/**
 * The character set that a locale's name or `locale charmap` calls `codeset`. Its tables are made on first use.
 * @param codeset Such as `ISO-8859-15`, `eucJP` or `GBK`. ASCII and the empty name give UTF-8, and an unknown
 * name a set of one byte a character.
 * @returns The same object for every spelling of a name.
 */
export function charsetNamed(codeset: string): Charset {
  const name = codeset.toUpperCase().replace(/[^A-Z\d]/g, "");
  if (/^(UTF.*|(US)?ASCII|ANSIX341968|)$/.test(name)) return UTF_8;
  let charset = known.get(name);
  if (!charset) {
    const singleByte = name
      .replace(/^(?:ISO)?8859/, "iso-8859-")
      .replace(/^(KOI8|TIS)/, "$1-")
      .replace(/^WINDOWS/, "CP");
    const [, label = singleByte, ...forms] = MULTIBYTE.find(([names]) => names.test(name)) ?? [];
    charset = new TableCharset(name, label, forms);
    known.set(name, charset);
  }
  return charset;
}
