// Divides text as Readline's word commands and history expansion do, which know nothing of Bash's grammar.
import type { Range } from "../types.ts";

/** The characters that end a shell word. */
export const METACHARACTERS = " \t\n|&;()<>";

const CLOSERS: Readonly<Record<string, string>> = { "'": "'", '"': '"', "`": "`", "(": ")", "{": "}" };

/** The end of the escape, quotation or substitution that starts at `start`; `start` when none does. */
export function quotedEnd(text: string, start: number): number {
  const open: string[] = [];
  let at = start;
  do {
    const inside = open.at(-1);
    const character = text.charAt(at);
    const next = text.charAt(at + 1);
    const code = inside === undefined || inside === ")" || inside === "}";
    if (character === inside?.at(-1)) open.pop();
    else if (character === "\\" && inside !== "'") at++;
    else if (inside === "'" || inside === "$'" || inside === "`") {
      // Nothing nests in these.
    } else if (character === "$" && (next === "(" || next === "{" || (next === "'" && code))) {
      open.push(next === "'" ? "$'" : (CLOSERS[next] ?? ""));
      at++;
    } else if (character === "`" || (code && (character === "'" || character === '"'))) open.push(character);
    else if (character === "(" && inside === ")") open.push(")");
    else if (inside === undefined) return start;
    at++;
  } while (open.length > 0 && at < text.length);
  return Math.min(at, text.length);
}

/** The words and operators of `text`, divided as history expansion divides them. */
export function shellTokens(text: string): Range[] {
  const operator = /\d*(?:<<<|<<-?|>>|[<>]&\d*-?|>\||[<>](?!\())|&>|&&|\|\||;;|[;&|()]/y;
  const tokens: Range[] = [];
  for (let from = 0; from < text.length; ) {
    if (" \t\n".includes(text.charAt(from))) {
      from++;
      continue;
    }
    operator.lastIndex = from;
    const to = operator.test(text) ? operator.lastIndex : wordEnd(text, from);
    tokens.push({ from, to });
    from = to;
  }
  return tokens;
}

function wordEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length) {
    const character = text.charAt(at);
    // Process substitutions and extended patterns nest as `$(` does.
    if (text[at + 1] === "(" && "<>!@?+*".includes(character)) at += quotedEnd(`$${text.slice(at + 1)}`, 0);
    else if (METACHARACTERS.includes(character)) break;
    else at = Math.max(at + 1, quotedEnd(text, at));
  }
  return at;
}
