import { type Change, lineEnd, lineStart, type Offset, type Range } from "@keyline/edit";
import { type Commands, type Run, refuse } from "../engine/command.ts";
import { operateOnSelection } from "../engine/grammar.ts";
import { applyAll, partsOf } from "../operators/region.ts";
import { lineStarts } from "../text/characters.ts";

/** `number`, which is decimal, hexadecimal or binary, plus `amount`, in the same form and width. */
function add(number: string, amount: bigint): string {
  const prefix = /^0[xb]/i.exec(number)?.[0];
  if (prefix) {
    const digits = BigInt.asUintN(64, BigInt(number) + amount).toString(/x/i.test(prefix) ? 16 : 2);
    const capitals = /[A-FX][^a-f]*$/.test(number);
    return prefix + (capitals ? digits.toUpperCase() : digits).padStart(number.length - 2, "0");
  }
  const sum = BigInt(number) + amount;
  const width = /^-?(0\d*)/.exec(number)?.[1]?.length ?? 0;
  return (sum < 0n ? "-" : "") + (sum < 0n ? -sum : sum).toString().padStart(width, "0");
}

/** The change to the first number in `range` that ends after `at`. */
function changeNumber(text: string, { from, to }: Range, at: Offset, amount: number): Change | undefined {
  for (const { 0: digits, index } of text.slice(from, to).matchAll(/0x[\da-f]+|0b[01]+|\d+/gi)) {
    const end = from + index + digits.length;
    const signed = index > 0 && text[from + index - 1] === "-" && /^\d+$/.test(digits);
    const start = from + index - (signed ? 1 : 0);
    if (end > at) return { from: start, to: end, insert: add(text.slice(start, end), BigInt(amount)) };
  }
  return undefined;
}

function adding(sign: 1 | -1, progressive = false): Run {
  return (vim) => {
    const { text, cursor } = vim;
    const amount = sign * vim.times;
    if (vim.selection) {
      return operateOnSelection(vim, "add", (_, region) => {
        const changes: Change[] = [];
        for (const { from, to } of partsOf(vim, region)) {
          for (const line of lineStarts(text, from, to)) {
            const range = { from: Math.max(line, from), to: Math.min(to, lineEnd(text, line)) };
            const change = changeNumber(
              text,
              range,
              range.from,
              amount * (progressive ? changes.length + 1 : 1),
            );
            if (change) changes.push(change);
          }
        }
        applyAll(vim, changes);
        if (region.kind === "line") vim.moveTo(lineStart(text, region.from));
      });
    }
    vim.remember();
    vim.touch();
    const change =
      changeNumber(text, { from: lineStart(text, cursor), to: lineEnd(text, cursor) }, cursor, amount) ??
      refuse();
    applyAll(vim, [change]);
    return vim.moveTo(change.from + change.insert.length - 1);
  };
}

/** `C-a` and `C-x`. */
export const numberCommands: Commands = {
  "vi_nmap/increment": ["Adds the count to the number at or after the cursor.", adding(1)],
  "vi_nmap/decrement": ["Subtracts the count from the number at or after the cursor.", adding(-1)],
  "vi_xmap/increment": ["Adds the count to the first selected number of each line.", adding(1)],
  "vi_xmap/decrement": ["Subtracts the count from the first selected number of each line.", adding(-1)],
  "vi_xmap/progressive-increment": [
    "Adds the count on the first selected line, twice the count on the second, and so on.",
    adding(1, true),
  ],
  "vi_xmap/progressive-decrement": [
    "Subtracts the count on the first selected line, twice the count on the second, and so on.",
    adding(-1, true),
  ],
};
