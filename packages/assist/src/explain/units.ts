// Divides a line into the things that have an explanation of their own.
import type { Range } from "@keyline/edit";
import type { Analysis, Word } from "@keyline/syntax";

/** A word, or a piece of Bash's own grammar. */
export type Unit = Range &
  (
    | { readonly kind: "word"; readonly word: Word }
    | { readonly kind: "redirection"; readonly operator: string; readonly word: Word | undefined }
    | { readonly kind: "keyword" | "operator" | "test" | "comment"; readonly text: string }
    | { readonly kind: "subshell" | "arithmetic" | "arithmetic-for" }
  );

const DELIMITER = /[<>]\(|\d*(?:<<[<-]?|&>>?|<>|[<>]&-?|>[>|]?|<)|;;&?|;&|&&|\|[|&]?|[;&]|[=!]=|=~?/g;

/** The units of `text` by their start, outer before inner. */
export function unitsOf(text: string, { words, spans, commands }: Analysis): Unit[] {
  const units: Unit[] = [];
  const taken = new Set<Word>();
  for (const { from: start, to: end, face } of spans) {
    const written = text.slice(start, end);
    const inTest = commands.findLast(({ from, to }) => from <= start && start < to)?.kind === "condition";
    if (face === "syntax_comment") units.push({ kind: "comment", from: start, to: end, text: written });
    else if (face === "command_keyword") units.push({ kind: "keyword", from: start, to: end, text: written });
    else if (face === "argument_option" && inTest)
      units.push({ kind: "test", from: start, to: end, text: written });
    for (const { 0: token, index } of face === "syntax_delimiter" ? written.matchAll(DELIMITER) : []) {
      const [from, to] = [start + index, start + index + token.length];
      const next = words.find((word) => word.from >= to && text.slice(to, word.from).trim() === "");
      const word = next?.role === "redirection" || next?.role === "here-delimiter" ? next : undefined;
      if (token.endsWith("(") || (next?.role === "case-pattern" && token === "|")) continue;
      if (inTest && !word && /^[<>=!]/.test(token)) units.push({ kind: "test", from, to, text: token });
      else if (!/[<>]/.test(token)) units.push({ kind: "operator", from, to, text: token });
      else {
        if (word) taken.add(word);
        units.push({ kind: "redirection", from, to: word?.to ?? to, operator: token, word });
      }
    }
  }
  for (const word of words)
    if (!taken.has(word)) units.push({ kind: "word", from: word.from, to: word.to, word });
  for (const { kind, from, to } of commands) {
    if (kind === "subshell" || kind === "arithmetic") units.push({ kind, from, to });
    const head = kind === "for" ? /^for\s*\(\(.*?(?:\)\)|$)/s.exec(text.slice(from, to))?.[0] : undefined;
    if (head) units.push({ kind: "arithmetic-for", from, to: from + head.length });
  }
  const plain = ({ kind, from }: Unit): boolean =>
    kind === "keyword" && units.some((each) => each.kind === "arithmetic-for" && each.from === from);
  return units.filter((unit) => !plain(unit)).sort((a, b) => a.from - b.from || b.to - a.to);
}

/** The units at `cursor`, innermost first. Between two, it is the one before the cursor. */
export function unitsAt(units: readonly Unit[], text: string, cursor: number): Unit[] {
  const holding = (offset: number): Unit[] =>
    units.filter(({ from, to }) => from <= offset && offset < to).reverse();
  const here = /\S/.test(text.charAt(cursor)) ? holding(cursor) : [];
  if (here.length > 0) return here;
  const before = holding(text.slice(0, cursor).trimEnd().length - 1);
  return before.length > 0 ? before : holding(text.slice(cursor).search(/\S/) + cursor);
}
