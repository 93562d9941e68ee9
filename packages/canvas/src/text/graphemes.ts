import { ACCENTS, NARROW, PICTOGRAPHS, WIDE, within } from "./blocks.ts";

/** Code units looked at on either side. A longer cluster is cut there, so that cost stays local. */
const REACH = 512;

let segmenter: Intl.Segmenter | undefined;

function segment(text: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter("en");
  return segmenter.segment(text);
}

/** The longest cluster, in code units, for which the segmenter's answers are kept. */
const SHORT = 10;
const CACHE_LIMIT = 20_000;
const verdicts = new Map<string, boolean>();

/** Whether a cluster goes on depends only on itself and the next code point, so the answer holds in any text. */
function isOneCluster(text: string): boolean {
  let verdict = verdicts.get(text);
  if (verdict === undefined) {
    verdict = segment(text).containing(0)?.segment.length === text.length;
    if (verdicts.size >= CACHE_LIMIT) verdicts.clear();
    verdicts.set(text, verdict);
  }
  return verdict;
}

/** Whether a cluster always ends between two such code points, CR LF apart. */
function standsAlone(code: number): boolean {
  if (code < 0x300 || (code >= 0xd800 && code <= 0xdfff)) return true;
  return within(NARROW, code) || within(WIDE, code) || within(PICTOGRAPHS, code);
}

function codeBefore(text: string, offset: number): number {
  const pair = offset >= 2 ? (text.codePointAt(offset - 2) as number) : 0;
  return pair > 0xffff ? pair : text.charCodeAt(offset - 1);
}

function units(code: number): number {
  return code > 0xffff ? 2 : 1;
}

/**
 * @param text Any text.
 * @param offset The start of a cluster.
 * @returns The end of the grapheme cluster that starts at `offset`; the text's length at or past its end.
 */
export function nextGrapheme(text: string, offset: number): number {
  const from = Math.max(0, offset);
  if (from >= text.length) return text.length;
  const code = text.codePointAt(from) as number;
  let end = from + units(code);
  if (code === 0x0d && text.charCodeAt(end) === 0x0a) return end + 1;
  if (end === text.length || code < 0x20) return end;
  if (standsAlone(code)) {
    const takesAccents = code < 0x7f || code > 0xad;
    while (takesAccents && end - from < REACH && within(ACCENTS, text.charCodeAt(end))) end++;
    if (end === text.length || standsAlone(text.codePointAt(end) as number)) return end;
  }
  for (end = from + units(code); end - from <= SHORT; ) {
    if (end === text.length) return end;
    const next = end + units(text.codePointAt(end) as number);
    if (!isOneCluster(text.slice(from, next))) return end;
    end = next;
  }
  for (let reach = 32; ; reach *= 4) {
    const length = segment(text.slice(from, from + reach)).containing(0)?.segment.length ?? 1;
    // The window may have cut a surrogate pair, so a cluster that ends near its edge is not sure.
    if (length < reach - 1 || reach >= REACH) return from + length;
  }
}

/**
 * @param text Any text.
 * @param offset A place in `text`.
 * @returns The start of the grapheme cluster that ends at or holds `offset`; 0 at the text's start.
 */
export function previousGrapheme(text: string, offset: number): number {
  const to = Math.min(offset, text.length);
  if (to <= 0) return 0;
  let start = to - units(codeBefore(text, to));
  while (start > 0 && to - start < REACH && !surelyBreaks(text, start)) {
    start -= units(codeBefore(text, start));
  }
  for (let end = nextGrapheme(text, start); end < to; end = nextGrapheme(text, end)) start = end;
  return start;
}

function surelyBreaks(text: string, offset: number): boolean {
  const before = codeBefore(text, offset);
  const after = text.codePointAt(offset) as number;
  if (before < 0x20) return before !== 0x0d || after !== 0x0a;
  const splitsPair = codeBefore(text, offset + 1) > 0xffff;
  return !splitsPair && standsAlone(before) && standsAlone(after);
}

/**
 * @param text Any text.
 * @returns The text's extended grapheme clusters, in order. Joined, they are the text.
 */
export function graphemes(text: string): string[] {
  const clusters: string[] = [];
  for (let from = 0; from < text.length; ) {
    const to = nextGrapheme(text, from);
    clusters.push(text.slice(from, to));
    from = to;
  }
  return clusters;
}
