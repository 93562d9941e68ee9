/** Text with one character, U+0000 to U+00FF, for each of `bytes`. */
export function latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}
