import type { TypedWord } from "./typed.ts";

/** One way through the braces at the start of a word. */
export interface WayThroughBraces {
  /** How much of the source they take: up to the last closing brace, or to the alternative that is being typed. */
  readonly length: number;
  /** Shell code for that part without braces: the first alternative of each closed pair, and the last of an open one. */
  readonly lead: string;
  /** Whether a brace is still open. */
  readonly open: boolean;
}

/** Reads the braces in `typed`, which starts outside quotes. Undefined when it has none. */
export function throughBraces({ source, parts }: TypedWord): WayThroughBraces | undefined {
  const characters = source.split("");
  /** For each open brace: its offset, and that of the alternative that is being typed. */
  const open: [brace: number, alternative: number][] = [];
  let length = 0;
  for (const part of parts) {
    if (part.kind === "brace" || part.kind === "sequence") {
      const first =
        part.kind === "sequence"
          ? part.first
          : source.slice(part.from + 1, part.alternatives[0]?.at(-1)?.to ?? 0);
      characters.fill("", part.from, part.to)[part.from] = first;
      length = part.to;
    } else if (part.kind === "literal" && !part.quoted) {
      for (let at = part.from; at < part.to; at++) {
        const inner = open.at(-1);
        if (source[at] === "\\") at++;
        else if (source[at] === "{") open.push([at, at + 1]);
        else if (source[at] === "}") open.pop();
        else if (source[at] === "," && inner) inner[1] = at + 1;
      }
    }
  }
  for (const [brace, alternative] of open) {
    characters.fill("", brace, alternative);
    length = Math.max(length, alternative);
  }
  return length > 0
    ? { length, lead: characters.slice(0, length).join(""), open: open.length > 0 }
    : undefined;
}
