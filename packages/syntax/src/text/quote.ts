// Writes text as shell code that means just that text.

/** The quotation that is open, if any. */
export type Quote = "'" | '"' | "$'" | undefined;

/** Control characters, undecodable bytes, and characters that reorder or hide the text around them. */
const UNPRINTABLE = /([\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\udc80-\udcff]+)/u;
const SPECIAL = /[ !"$&'()*;<>?[\\`{|]/;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", "\r": "\\r" };
/** Also direction marks and halves of characters, for text that is printed rather than put on the line. */
const UNSAFE_TO_PRINT = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]/gu;

/**
 * `text` as one word. With `quotes` it is written as settings files have it, `'a b'`; with `backslashes` as
 * it would be typed, `a\ b`. Either way, a text with unprintable characters comes in `$'…'`.
 */
export function quoteWord(text: string, style: "quotes" | "backslashes" = "quotes"): string {
  if (text === "") return "''";
  const unprintable = style === "quotes" ? UNSAFE_TO_PRINT : new RegExp(UNPRINTABLE, "gu");
  if (text.search(unprintable) >= 0) {
    const spell = (characters: string): string => {
      if (style === "backslashes") return escapeBytes(characters, 16);
      return characters === "\x1b" ? "\\e" : (NAMED_ESCAPES[characters] ?? escapeBytes(characters, 8));
    };
    return `$'${quoteInside(text, "$'").replace(unprintable, spell)}'`;
  }
  if (style === "backslashes") return text.replace(/[^\w./+%@:,\-\u00a0-\uffff]/g, "\\$&");
  return /^[\w%+,./:=@-]+$/.test(text) ? text : `'${quoteInside(text, "'")}'`;
}

/** Printable `text` as it is written inside `quote`. */
function quoteInside(text: string, quote: NonNullable<Quote>): string {
  if (quote === "'") return text.replaceAll("'", "'\\''");
  if (quote === "$'") return text.replace(/['\\]/g, "\\$&");
  // Inside double quotes, a backslash before `!` would stay in the word.
  return text.replace(/["$\\`]/g, "\\$&").replaceAll("!", '"\\!"');
}

/** The text that ends `quote`. */
export function closerOf(quote: Quote): string {
  return quote?.at(-1) ?? "";
}

/** The quotation that is open after the shell code `text`, which starts inside `quote`. */
export function quoteAfter(text: string, quote?: Quote): Quote {
  let open = quote;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\\" && open !== "'") at++;
    else if (open) open = character === closerOf(open) ? undefined : open;
    else if (character === "'" || character === '"') open = character;
    else if (text.startsWith("$'", at)) {
      open = "$'";
      at++;
    }
  }
  return open;
}

/**
 * Shell code for `name` from `start` on, to follow its beginning inside `quote`, which stays open. Outside
 * quotes it escapes what Bash would, and also the characters of `breaks`.
 */
export function quoteRest(name: string, start: number, quote: Quote, breaks = ""): string {
  const closer = closerOf(quote);
  let at = start;
  return name
    .slice(start)
    .split(UNPRINTABLE)
    .map((piece, index) => {
      const from = at;
      at += piece.length;
      if (index % 2 === 1) {
        const escaped = Array.from(piece, (one) => NAMED_ESCAPES[one] ?? escapeBytes(one, 16)).join("");
        return quote === "$'" ? escaped : `${closer}$'${escaped}'${closer}`;
      }
      if (quote) return quoteInside(piece, quote);
      return piece.replace(/[^\w./+%-]/g, (character, offset: number) =>
        needsBackslash(name, from + offset, breaks) ? `\\${character}` : character,
      );
    })
    .join("");
}

function needsBackslash(name: string, at: number, breaks: string): boolean {
  const character = name.charAt(at);
  if (SPECIAL.test(character) || breaks.includes(character)) return true;
  if (at === 0 && "#~^".includes(character)) return true;
  if (character === "~") return "=:".includes(name.charAt(at - 1));
  return ",]^}".includes(character) && SPECIAL.test(name);
}

/** The bytes of `text` as escapes of `$'…'`. U+DCNN stands for the byte 0xNN. */
function escapeBytes(text: string, radix: 8 | 16): string {
  const bytes = [...text].flatMap((character) =>
    /[\udc80-\udcff]/u.test(character)
      ? [character.charCodeAt(0) & 0xff]
      : [...new TextEncoder().encode(character)],
  );
  const [start, digits] = radix === 8 ? ["\\", 3] : ["\\x", 2];
  return bytes.map((byte) => start + byte.toString(radix).padStart(digits, "0")).join("");
}

/** `name` as one word in single quotes. */
export function singleQuoted(name: string): string {
  return `'${quoteRest(name, 0, "'")}'`;
}
