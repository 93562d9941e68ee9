/** A position in a string, in UTF-16 code units. It is neither a screen column nor one of Bash's offsets. */
export type Offset = number & { readonly unit?: "offset" };

/** The text from `from` up to, but not including, `to`. */
export interface Range {
  /** The first offset. */
  readonly from: Offset;
  /** The offset after the last. */
  readonly to: Offset;
}

/** Replaces a range by `insert`. In a list, changes are ordered, apart, and in the old text's offsets. */
export interface Change extends Range {
  /** The new text; empty to delete. */
  readonly insert: string;
}

/**
 * The text after `changes`. Throws a `RangeError` when they overlap or lie outside it.
 * @param text The old text.
 * @param changes Ordered, apart, and in its offsets.
 * @returns The new text.
 */
export function applyChanges(text: string, changes: readonly Change[]): string {
  let result = "";
  let done = 0;
  for (const { from, to, insert } of changes) {
    if (!(done <= from && from <= to && to <= text.length)) {
      throw new RangeError(`change ${from}..${to} does not fit a text of length ${text.length}`);
    }
    result += text.slice(done, from) + insert;
    done = to;
  }
  return result + text.slice(done);
}

/**
 * Where `offset` is after `changes`. `side` decides for an offset at an insertion or inside a replaced
 * range: it ends up before or after the new text.
 * @param offset A place in the old text.
 * @param changes Ordered, apart, and in the old text's offsets.
 * @param side The side of the new text that it keeps to.
 * @returns The place in the new text.
 */
export function mapOffset(
  offset: Offset,
  changes: readonly Change[],
  side: "before" | "after" = "after",
): Offset {
  let shift = 0;
  for (const { from, to, insert } of changes) {
    if (offset < from || (offset === from && (side === "before" || to > from))) break;
    if (offset < to) return from + shift + (side === "after" ? insert.length : 0);
    shift += insert.length - (to - from);
  }
  return offset + shift;
}

/**
 * The changes that take back `changes` once they have been applied to `text`.
 * @param text The old text.
 * @param changes Ordered, apart, and in its offsets.
 * @returns Changes in the new text's offsets.
 */
export function invertChanges(text: string, changes: readonly Change[]): Change[] {
  let shift = 0;
  return changes.map(({ from, to, insert }) => {
    const start = from + shift;
    shift += insert.length - (to - from);
    return { from: start, to: start + insert.length, insert: text.slice(from, to) };
  });
}

/**
 * @param before The old text.
 * @param after The new text.
 * @returns The smallest single change from `before` to `after` that splits no surrogate pair; none when
 * equal.
 */
export function changesBetween(before: string, after: string): Change[] {
  if (before === after) return [];
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  if (startsPair(before, head - 1) || startsPair(after, head - 1)) head--;
  let tail = 0;
  while (
    tail < shorter - head &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  ) {
    tail++;
  }
  if (startsPair(before, before.length - tail - 1) || startsPair(after, after.length - tail - 1)) tail--;
  return [{ from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) }];
}

function startsPair(text: string, offset: Offset): boolean {
  return (text.codePointAt(offset) ?? 0) > 0xffff;
}
