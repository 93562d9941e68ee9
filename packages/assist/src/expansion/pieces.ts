// Expands `~`, parameters and arithmetic, without running anything.
import { evaluateArithmetic, syntaxOptions } from "@keyline/edit";
import { parseWord, type WordPart } from "@keyline/syntax";
import { BOUNDARY, type Piece, patternOf, textOf } from "./fields.ts";
import { type ParameterForm, parameterForm } from "./parameter-form.ts";
import { recased, replaced, sliced, trimmed } from "./string-operators.ts";
import { giveUp, type Surroundings } from "./surroundings.ts";

const INTEGER = /^-?(?:0|[1-9]\d*)$/;

/** Fails as Bash does under `set -u`. */
async function requiredValue(name: string, around: Surroundings): Promise<string> {
  return (await around.value(name)) ?? (around.facts.options.has("nounset") ? giveUp("unset") : "");
}

async function arithmetic(expression: string, around: Surroundings): Promise<number> {
  const text = textOf(await operandPieces(expression, true, around));
  // An increment assigns, and a far shift wraps around.
  if (/\+\+|--|(?:<<|>>)(?!\s*[1-5]?\d\s*(?:\)|$))/.test(text)) giveUp("code");
  const numbers = new Map<string, number>();
  for (const [name] of text.matchAll(/(?<![\w#])[A-Za-z_]\w*/g)) {
    const value = (await requiredValue(name, around)) || "0";
    numbers.set(name, INTEGER.test(value) ? Number(value) : giveUp("code"));
  }
  return evaluateArithmetic(text.trim() || "0", (name) => numbers.get(name)) ?? giveUp("code");
}

function operandParts(operand: string, { facts }: Surroundings): WordPart[] {
  return parseWord(operand, { ...syntaxOptions(facts), historyExpansion: false }, "case-pattern");
}

/** The word after an operator such as `:-`. */
async function operandPieces(operand: string, quoted: boolean, around: Surroundings): Promise<Piece[]> {
  // Quotes and backslashes follow rules of their own in there.
  if (quoted && /["'\\]/.test(operand)) giveUp(/\$\(|`/.test(operand) ? "code" : "unread");
  const text = quoted ? `"${operand}"` : operand;
  const pieces = await piecesOf(operandParts(text, around), text, around);
  return pieces.map((piece) => (piece.kind === "bare" ? { ...piece, kind: "value" } : piece));
}

/** What an operator that changes a value does to each one. */
async function changeOf(
  { operator, operand }: ParameterForm,
  around: Surroundings,
): Promise<(value: string) => string> {
  const { options } = around.facts;
  const pattern = async (text: string): Promise<string> =>
    patternOf(await operandPieces(text, false, around), options.has("extglob"));
  if (operator === "") return (value) => value;
  if (/^[#%^,]/.test(operator)) {
    const matching = await pattern(operand);
    return (value) => (/^[#%]/.test(operator) ? trimmed : recased)(value, operator, matching);
  }
  if (operator === ":" && /^[^?]+$/s.test(operand)) {
    const [offset = 0, length, more] = await Promise.all(
      operand.split(":").map((each) => arithmetic(each, around)),
    );
    return more === undefined ? (value) => sliced(value, offset, length) : giveUp("unread");
  }
  if (operator[0] !== "/" || options.has("nocasematch")) return giveUp("unread");
  // In `${x///}`, the third slash is the pattern.
  const start = Number(operator === "//");
  const slashes = operandParts(operand, around).flatMap(({ from, to, ...part }) => {
    const bare = part.kind === "glob" || (part.kind === "literal" && !part.quoted);
    const at = bare ? operand.indexOf("/", Math.max(from, start)) : -1;
    return at >= 0 && at < to ? at : [];
  });
  const [slash = operand.length] = slashes;
  const sought = await pattern(operand.slice(0, slash));
  const replacement = textOf(await operandPieces(operand.slice(slash + 1), false, around));
  if (/[&\\]/.test(replacement) || /^[#%]/.test(sought)) giveUp("unread");
  return (value) => replaced(value, operator, sought, replacement);
}

/** The values that a name and its subscript select: none when it is not set. */
async function selected({ prefix, name, subscript }: ParameterForm, around: Surroundings): Promise<string[]> {
  if (subscript === "@" || subscript === "*") {
    const { values } = await around.elements(name);
    return [...(prefix === "!" ? values.keys() : values.values())];
  }
  if (prefix === "!") return giveUp("unread");
  let value: string | undefined;
  if (subscript === undefined) value = await around.value(name);
  else {
    const { keyed, values } = await around.elements(name);
    if (keyed) value = values.get(textOf(await operandPieces(subscript, false, around)));
    else {
      const index = await arithmetic(subscript, around);
      const end = Number([...values.keys()].at(-1) ?? -1) + 1;
      value = index < -end ? giveUp("unread") : values.get(String(index < 0 ? end + index : index));
    }
  }
  return value === undefined ? [] : [value];
}

async function parameterPieces(written: string, quoted: boolean, around: Surroundings): Promise<Piece[]> {
  const form = parameterForm(written) ?? giveUp("unread");
  const { prefix, subscript, operator, operand } = form;
  const { charset, options } = around.facts;
  const all = subscript === "@" || subscript === "*";
  const piece = (text: string): Piece => ({ text, kind: quoted ? "quoted" : "value" });
  let values = await selected(form, around);
  const chooses = /^:?[-=?+]$/.test(operator);
  if ((prefix && operator) || (all && (chooses || operator === ":"))) giveUp("unread");
  if (chooses) {
    const lacking = values.length === 0 || (operator[0] === ":" && values[0] === "");
    if (lacking === operator.endsWith("+")) return [piece(lacking ? "" : (values[0] ?? ""))];
    if (operator.endsWith("?")) giveUp("unset");
    const pieces = await operandPieces(operand, quoted, around);
    return operator.endsWith("=") ? [piece(textOf(pieces))] : pieces;
  }
  if (values.length === 0 && options.has("nounset") && (!all || prefix === "#"))
    giveUp(prefix && subscript ? "unread" : "unset");
  // Outside UTF-8, Bash counts and matches bytes.
  if ((prefix || operator) && charset && charset.name !== "UTF-8" && /[^\0-\x7f]/.test(values.join("")))
    giveUp("unread");
  if (prefix === "#") return [piece(String(all ? values.length : [...(values[0] ?? "")].length))];
  values = values.map(await changeOf(form, around));
  if (!all) return [piece(values[0] ?? "")];
  const [joiner = ""] = (await around.value("IFS")) ?? " ";
  if (quoted && subscript === "*") return [piece(values.join(joiner))];
  if (!quoted && joiner !== " ") giveUp("unread");
  return values.flatMap((value, at) => (at > 0 ? [BOUNDARY, piece(value)] : [piece(value)]));
}

/** The text that `parts` stand for, before it is split. They have no braces, and their offsets are in `text`. */
export async function piecesOf(
  parts: readonly WordPart[],
  text: string,
  around: Surroundings,
): Promise<Piece[]> {
  const pieces: Piece[] = [];
  for (const part of parts) {
    const written = text.slice(part.from, part.to);
    if (part.kind === "literal") pieces.push({ text: part.value, kind: part.quoted ? "quoted" : "bare" });
    else if (part.kind === "glob") pieces.push({ text: part.pattern, kind: "bare" });
    else if (part.kind === "tilde")
      pieces.push({ text: (await around.home(part.user)) ?? `~${part.user}`, kind: "quoted" });
    else if (part.kind === "variable")
      pieces.push({ text: await requiredValue(part.name, around), kind: part.quoted ? "quoted" : "value" });
    else if (part.kind !== "unsafe") giveUp("unread");
    else if (part.reason === "parameter")
      pieces.push(...(await parameterPieces(written, part.quoted === true, around)));
    else if (part.reason === "arithmetic") {
      const expression = /^\$\(\((.*)\)\)$/s.exec(written)?.[1] ?? giveUp("unread");
      pieces.push({
        text: String(await arithmetic(expression, around)),
        kind: part.quoted ? "quoted" : "value",
      });
    } else giveUp(part.reason === "command" || part.reason === "process" ? "code" : "unread");
  }
  return pieces;
}
