// What the operators of `${…}` do to one value.
import { compileGlob } from "@keyline/edit";
import { giveUp } from "./surroundings.ts";

/** Every prefix, or every stretch, of a value is tried. Past these lengths that would hold up the keys. */
const LONGEST_TRIMMED = 1500;
const LONGEST_SEARCHED = 150;

/** `value` after `#`, `##`, `%` or `%%`. */
export function trimmed(value: string, operator: string, pattern: string): string {
  const characters = [...value];
  if (characters.length > LONGEST_TRIMMED) giveUp("unread");
  const { test } = compileGlob(pattern);
  for (let step = 0; step <= characters.length; step++) {
    const length = operator.length === 1 ? step : characters.length - step;
    const cut = operator[0] === "#" ? length : characters.length - length;
    const [head, tail] = [characters.slice(0, cut).join(""), characters.slice(cut).join("")];
    if (operator[0] === "#" ? test(head) : test(tail)) return operator[0] === "#" ? tail : head;
  }
  return value;
}

/** `value` after `/`, `//`, `/#` or `/%`. */
export function replaced(value: string, operator: string, pattern: string, replacement: string): string {
  const { test, literal } = compileGlob(pattern);
  if (operator === "/#" || operator === "/%") {
    const rest = trimmed(value, operator.charAt(1).repeat(2), pattern);
    if (rest === value && !test("")) return value;
    return operator === "/#" ? replacement + rest : rest + replacement;
  }
  if (literal === "") return value;
  if (literal !== undefined)
    return value[operator === "/" ? "replace" : "replaceAll"](literal, () => replacement);
  if (value === "") return test("") ? replacement : "";
  const characters = [...value];
  // Bash's versions differ on a group that matches nothing.
  if (characters.length > LONGEST_SEARCHED || (test("") && pattern.includes("("))) giveUp("unread");
  let result = "";
  for (let from = 0; from < characters.length; ) {
    let to = characters.length;
    while (to > from && !test(characters.slice(from, to).join(""))) to--;
    result += to > from ? replacement : characters[from];
    if (to > from && operator === "/") return result + characters.slice(to).join("");
    from = Math.max(to, from + 1);
  }
  return result;
}

/** `value` after `^`, `^^`, `,` or `,,`. */
export function recased(value: string, operator: string, pattern: string): string {
  const { test } = compileGlob(pattern || "?");
  const change = (character: string, at: number): string => {
    if ((at > 0 && operator.length === 1) || !test(character)) return character;
    const changed = operator[0] === "^" ? character.toUpperCase() : character.toLowerCase();
    return changed.length === character.length ? changed : character;
  };
  return [...value].map(change).join("");
}

/** `value` after `:offset:length`. */
export function sliced(value: string, offset: number, length: number | undefined): string {
  const characters = [...value];
  const from = offset < 0 ? characters.length + offset : offset;
  if (from < 0 || from > characters.length) return "";
  const to = length === undefined ? characters.length : length + (length < 0 ? characters.length : from);
  return to < from ? giveUp("unread") : characters.slice(from, to).join("");
}
