// Explains what Bash does inside a word.
import type { Word, WordPart } from "@keyline/syntax";
import { parameterForm } from "../expansion/parameter-form.ts";
import type { Glossary } from "./glossary.ts";

const EVENT = /^.(!|#|-\d+|\d+|\?[^?]*\??|[^:^$*%-]*)(:?[\d^$*%-]+)?(.*)$/s;

function parameter(written: string, { say, lookUp }: Glossary): string | undefined {
  const form = parameterForm(written) ?? parameterForm(`${written}}`);
  if (!form) return undefined;
  const { prefix, name, subscript, operator, operand } = form;
  const all = subscript === "@" || subscript === "*";
  if (prefix === "!")
    return say(all ? "keys" : /^[@*]$/.test(operator) && !operand ? "namesWithPrefix" : "indirect", { name });
  if (prefix === "#") return say(all ? "elementCount" : "length", { name });
  const subject = subscript === undefined ? name : `${name}[${subscript}]`;
  if (operator === "") {
    if (subscript !== undefined)
      return lookUp(`[${subscript}]`, { name }) ?? say("element", { name, subscript });
    if (/^\d+$/.test(name) && name !== "0") return say("positional", { name });
    const known = lookUp(`$${name}`);
    return known ?? say("variable", { name });
  }
  if (operator === "@") return lookUp(`\${@${operand}}`, { name: subject });
  if (operator === ":") {
    const [offset = "", length] = operand.split(":").map((each) => each.trim());
    const key = all || /^[@*]$/.test(name) ? "elementSlice" : "slice";
    const start = say(key, { name, offset: offset || "0" });
    return length === undefined
      ? start
      : say(length[0] === "-" ? "sliceUntil" : "sliceLength", { start, length: length.replace(/^-/, "") });
  }
  const [, pattern = "", replacement = ""] = /^((?:\\.|[^/\\])*)\/?(.*)$/s.exec(operand) ?? [];
  const params = { name: subject, word: operand, pattern, replacement };
  return (
    (operator[0] === "/" && replacement === "" ? lookUp(`\${${operator}-}`, params) : undefined) ??
    lookUp(`\${${operator}}`, params)
  );
}

function history(written: string, { say, lookUp }: Glossary): string {
  if (written[0] === "^") {
    const [, old = "", replacement = ""] = written.split("^");
    return say("quickSubstitution", { old, replacement });
  }
  const [, event = "", words = "", modifiers = ""] = EVENT.exec(written) ?? [];
  const text = event.replace(/^[-?]|\?$/g, "");
  const key = /^!?$/.test(event)
    ? "eventLast"
    : event === "#"
      ? "eventLine"
      : event[0] === "-"
        ? "eventBack"
        : /^\d/.test(event)
          ? "eventNumber"
          : event[0] === "?"
            ? "eventHolding"
            : "eventStarting";
  const command = say(key, { text });
  const designator = words.replace(/^:/, "");
  const picked =
    designator &&
    (lookUp(`!${designator}`, { command }) ??
      say(/^\d+$/.test(designator) ? "eventWord" : "eventWords", { command, words: designator }));
  const changes = [...modifiers.matchAll(/:([gaG]?s(.).*?\2.*?(?:\2|$)|[htrepqx])/gs)].flatMap(
    ([, modifier = "", mark]) => {
      const [, old = "", replacement = ""] = mark ? modifier.split(mark) : [];
      return lookUp(`!:${mark ? (modifier[0] === "s" ? "s" : "gs") : modifier}`, { old, replacement }) ?? [];
    },
  );
  return [picked || command, ...changes].join("; ");
}

function explainPart(part: WordPart, written: string, glossary: Glossary): string | undefined {
  const { say, lookUp } = glossary;
  if (part.kind === "literal") return undefined;
  if (part.kind === "variable") return parameter(written, glossary);
  if (part.kind === "tilde") return lookUp(written) ?? say("homeOf", { user: part.user });
  if (part.kind === "brace") return say("braces");
  if (part.kind === "sequence")
    return say(part.step > 1 ? "sequenceBy" : "sequence", {
      first: part.first,
      last: part.last,
      step: part.step,
    });
  if (part.kind === "glob" || part.reason === "pattern") {
    const group = /^[?*+@!]\(/.exec(written)?.[0];
    const set = /^\[[!^]/.test(written) ? "[!" : written[0] === "[" ? "[" : written;
    return lookUp(`glob ${group ?? set}`);
  }
  if (part.reason === "parameter") return parameter(written, glossary);
  if (part.reason === "history") return history(written, glossary);
  if (part.reason === "process") return lookUp(written.slice(0, 2));
  if (part.reason === "arithmetic") return say("arithmeticValue");
  if (part.reason === "array") return undefined;
  return /^\$\(\s*<[^(<]/.test(written)
    ? say("fileContents")
    : say(written[1] === "{" ? "ownSubstitution" : "substitution");
}

/** A sentence for each expansion in `word` of `text`. */
export function explainExpansions(word: Word, text: string, glossary: Glossary): string[] {
  return word.parts.flatMap((part) => {
    let written = text.slice(part.from, part.to);
    if (written === "*" && part.kind === "glob") {
      if (text[part.from - 1] === "*") return [];
      if (text[part.to] === "*") written = "**";
    }
    const sentence = explainPart(part, written, glossary);
    return sentence ? `${written}: ${sentence}` : [];
  });
}

/** A sentence for the first kind of quoting in `word`, if it has any. */
export function explainQuoting(word: Word, { lookUp }: Glossary): string[] {
  const opener = word.parts.some((part) => "quoted" in part && part.quoted)
    ? /\$?['"]|\\/.exec(word.text)?.[0]
    : undefined;
  const sentence = opener && lookUp(opener);
  return sentence ? [`${opener === "\\" ? opener : `${opener}...${opener.at(-1)}`}: ${sentence}`] : [];
}
