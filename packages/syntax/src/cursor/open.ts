import { scanLineAt } from "../scanner/scan.ts";
import type { Construct, SyntaxOptions } from "../types.ts";

/** The constructs that are still open at the end of `text`, in the order in which to close them. Needs no parser. */
export function openConstructs(text: string, options: SyntaxOptions = {}): Construct[] {
  const open = scanLineAt(text, text.length, options)?.unclosed ?? [];
  return open.map(({ kind, opener, closer, from, to }) => ({ kind, opener, closer, from, to }));
}
