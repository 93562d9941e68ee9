import { afterAll } from "vitest";
import { createAnalyzer } from "../src/index.ts";

export const analyzer = await createAnalyzer();
afterAll(() => analyzer.dispose());

const LETTERS = {
  syntax_default: ".",
  syntax_command: "c",
  syntax_quoted: "s",
  syntax_quotation: "q",
  syntax_escape: "\\",
  syntax_expr: "x",
  varname_number: "x",
  syntax_error: "E",
  syntax_varname: "v",
  syntax_delimiter: "d",
  syntax_param_expansion: "p",
  syntax_history_expansion: "h",
  syntax_function_name: "f",
  syntax_comment: "#",
  syntax_glob: "g",
  syntax_brace: "b",
  syntax_tilde: "t",
  syntax_document: "D",
  syntax_document_begin: "B",
  command_keyword: "k",
  argument_option: "o",
};

/** One letter for the face of each character, to be read under the text. Newlines stay newlines. */
export function colours(text, options = {}) {
  const letters = Array(text.length).fill(" ");
  for (const { from, to, face } of analyzer.analyze(text, options).spans)
    letters.fill(LETTERS[face], from, to);
  return letters.map((letter, at) => (text[at] === "\n" ? "\n" : letter)).join("");
}

/** Takes the `‸` out of a text, and gives the text and where it was. */
export function withCursor(marked) {
  return [marked.replace("‸", ""), marked.indexOf("‸")];
}

/** The text of each range. */
export function slices(text, ranges) {
  return ranges.map(({ from, to }) => text.slice(from, to));
}
