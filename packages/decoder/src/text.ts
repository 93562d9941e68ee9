/** An undecodable byte 0xNN is the lone surrogate `BYTE_BASE + 0xNN`. */
const BYTE_BASE = 0xdc00;
/** Code units turned into a string at once; far below the engine's limit on arguments. */
const BLOCK = 8192;

let native: InstanceType<typeof TextDecoder> | undefined;

/** The character that stands for one byte: itself if ASCII, else U+DCNN. */
export function byteCharacter(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : BYTE_BASE + byte);
}

/** How many bytes the UTF-8 character that starts with `lead` has; 1 if none starts so. */
export function utf8Length(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Whether `byte` may stand at `position` (1 to 3) after `lead`. Rules out overlong forms and surrogates. */
export function continuesUtf8(lead: number, position: number, byte: number): boolean {
  if (position > 1) return byte >= 0x80 && byte <= 0xbf;
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  return byte >= low && byte <= high;
}

/** The code point of the `length` bytes at `start`, or -1 if they are not one character. */
export function codePointAt(bytes: Uint8Array, start: number, length: number): number {
  const lead = bytes[start] ?? 0;
  let code = lead & (0x7f >> length);
  for (let position = 1; position < length; position++) {
    const byte = bytes[start + position] ?? 0;
    if (!continuesUtf8(lead, position, byte)) return -1;
    code = (code << 6) | (byte & 0x3f);
  }
  return code;
}

function decodeByHand(bytes: Uint8Array, multibyte: boolean): string {
  let text = "";
  let units: number[] = [];
  for (let index = 0; index < bytes.length; ) {
    const lead = bytes[index] ?? 0;
    const length = multibyte ? utf8Length(lead) : 1;
    const code = length > 1 ? codePointAt(bytes, index, length) : -1;
    if (code < 0) units.push(lead < 0x80 ? lead : BYTE_BASE + lead);
    else if (code <= 0xffff) units.push(code);
    else units.push(0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff));
    index += code < 0 ? 1 : length;
    if (units.length >= BLOCK) {
      text += String.fromCharCode(...units);
      units = [];
    }
  }
  return text + String.fromCharCode(...units);
}

/**
 * Decodes UTF-8 without loss: an invalid byte 0xNN becomes U+DCNN, and a byte order mark is kept.
 * @param bytes Whole characters: one that is cut off counts as invalid bytes.
 * @returns Text that `encodeText` turns back into the same bytes.
 */
export function decodeText(bytes: Uint8Array): string {
  native ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return native.decode(bytes);
  } catch {
    return decodeByHand(bytes, true);
  }
}

/** Decodes as the `C` locale does: one character a byte, with U+DCNN for those above ASCII. */
export function decodeBytes(bytes: Uint8Array): string {
  return decodeByHand(bytes, false);
}

/**
 * The inverse of {@link decodeText}. A lone surrogate outside U+DC80 to U+DCFF becomes U+FFFD.
 * @param text Text in which U+DCNN stands for the byte 0xNN.
 * @returns Its bytes in UTF-8.
 */
export function encodeText(text: string): Uint8Array {
  // With the `u` flag this matches no half of a pair.
  if (!/[\udc80-\udcff]/u.test(text)) return new TextEncoder().encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let size = 0;
  for (let index = 0; index < text.length; index++) {
    let code = text.codePointAt(index) ?? 0;
    if (code < 0x80 || (code >= 0xdc80 && code <= 0xdcff)) {
      bytes[size++] = code & 0xff;
      continue;
    }
    if (code > 0xffff) index++;
    else if (code >= 0xd800 && code <= 0xdfff) code = 0xfffd;
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[size++] = ((0xff80 >> following) & 0xff) | (code >> (6 * following));
    for (let shift = 6 * (following - 1); shift >= 0; shift -= 6)
      bytes[size++] = 0x80 | ((code >> shift) & 0x3f);
  }
  return bytes.slice(0, size);
}
