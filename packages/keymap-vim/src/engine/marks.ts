import { type Change, encodeText, lineEnd, lineStart, type Offset } from "@keyline/edit";
import { atLineStart, lineBelow, lineNumber, snap } from "../text/characters.ts";

/** A place that keeps its column when its line is edited, as in Vim. */
export interface Position {
  readonly line: number;
  /** Bytes of UTF-8 from the start of the line. */
  readonly column: number;
}

/** The position of `at`. */
export function positionOf(text: string, at: Offset): Position {
  return { line: lineNumber(text, at), column: encodeText(text.slice(lineStart(text, at), at)).length };
}

/** The place in `text` that is nearest to `position`, or to the place `down` lines under it. */
export function offsetOf(text: string, { line, column }: Position, down = 0): Offset {
  const start = lineBelow(text, 0, line + down);
  const room = new Uint8Array(column);
  return snap(text, start + new TextEncoder().encodeInto(text.slice(start, lineEnd(text, start)), room).read);
}

/** The marks of one text. They follow their lines, and a lettered one goes when its line is deleted. */
export class Marks {
  readonly positions: Map<string, Position>;

  constructor(positions = new Map<string, Position>()) {
    this.positions = positions;
  }

  /** Where the mark `name` is in `text`, if it is set. */
  get(name: string, text: string): Offset | undefined {
    const position = this.positions.get(name);
    return position && offsetOf(text, position);
  }

  set(name: string, text: string, at: Offset): void {
    this.positions.set(name, positionOf(text, at));
  }

  /** Takes away the lettered marks of the lines from that of `from` to that of `to`, which are about to go. */
  dropLines(text: string, from: Offset, to: Offset): void {
    const [first, last] = [lineNumber(text, from), lineNumber(text, to)];
    for (const [name, { line }] of this.positions) {
      if (first <= line && line <= last && /[a-zA-Z.^]/.test(name)) this.positions.delete(name);
    }
  }

  /** Takes note that `change` is made to `text`. */
  follow(text: string, { from, to, insert }: Change): void {
    const removed = text.slice(from, to);
    if (this.positions.size === 0 || !(removed.includes("\n") || insert.includes("\n"))) return;
    const [first, last] = [positionOf(text, from), positionOf(text, to)];
    const added = lineNumber(insert, insert.length) - (last.line - first.line);
    if (added === 0) return;
    const wholeLines =
      removed !== "\n" && first.column === 0 && last.column === 0 && atLineStart(insert, insert.length);

    for (const [name, { line, column }] of this.positions) {
      if (line < first.line || (line === first.line && !wholeLines)) continue;
      if (line > last.line || (wholeLines && line === last.line)) {
        this.positions.set(name, { line: line + added, column });
      } else if (line === last.line) {
        const shift = first.column + (added < 0 ? encodeText(insert).length : 0);
        this.positions.set(name, {
          line: line + added,
          column: shift + Math.max(0, column - last.column),
        });
      } else if (/[a-zA-Z.^]/.test(name)) this.positions.delete(name);
      else this.positions.set(name, { line: first.line + (wholeLines ? 0 : 1), column });
    }
  }
}
