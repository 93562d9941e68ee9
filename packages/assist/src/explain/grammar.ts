// Explains Bash's keywords, operators, redirections and assignments.
import type { Word } from "@keyline/syntax";
import type { Glossary } from "./glossary.ts";
import type { Unit } from "./units.ts";

function redirection(written: string, word: Word | undefined, { say, lookUp }: Glossary): string | undefined {
  const [, number = "", operator = ""] = /^(\d*)(.*)$/.exec(written) ?? [];
  const nameOf = (descriptor: string): string =>
    lookUp(`fd ${descriptor}`) ?? say("descriptor", { descriptor });
  const target = word?.text ?? "...";
  const stream = nameOf(number || (operator[0] === "<" ? "0" : "1"));
  const file = word?.value === "/dev/null" ? say("nowhere") : `\`${target}\``;
  if (operator.endsWith("-") && operator !== "<<-") return say("closes", { stream });
  if (operator.endsWith("&")) {
    if (operator === ">&" && !number && word?.value && !/^\d+-?$/.test(word.value))
      return lookUp("&>", { file });
    return lookUp(operator, { stream, other: nameOf(target.replace(/-$/, "")) });
  }
  if (word?.value === "/dev/null" && /^&?>/.test(operator))
    return operator[0] === "&" ? say("discardsBoth") : say("discards", { stream });
  const sentence = lookUp(operator, { stream, file, word: word?.value ?? target });
  return word?.role === "here-delimiter"
    ? `${sentence}; ${say(/['"\\]/.test(target) ? "documentPlain" : "documentExpanded")}`
    : sentence;
}

/** The sentence for a unit that is no word. */
export function explainGrammar(
  unit: Exclude<Unit, { kind: "word" }>,
  text: string,
  glossary: Glossary,
): string[] {
  const { say, lookUp } = glossary;
  const labelled = (label: string, sentence: string | undefined): string[] =>
    sentence ? [`${label}: ${sentence}`] : [];
  switch (unit.kind) {
    case "redirection":
      return labelled(text.slice(unit.from, unit.to), redirection(unit.operator, unit.word, glossary));
    case "subshell":
      return labelled("( )", say("subshell"));
    case "arithmetic":
      return labelled("(( ))", say("arithmeticCommand"));
    case "arithmetic-for":
      return labelled("for (( ))", say("arithmeticFor"));
    case "comment":
      return labelled("#", say("comment"));
    case "test":
      return labelled(unit.text, lookUp(`[[ ${unit.text}`) ?? lookUp(`test ${unit.text}`));
    case "keyword":
      return labelled(unit.text, lookUp(`keyword ${unit.text}`));
    default:
      return labelled(unit.text, lookUp(unit.text));
  }
}

/** The sentence for a word that defines something: an assignment, or the name of a function. */
export function explainDefinition(word: Word, text: string, { say, lookUp }: Glossary): string[] {
  if (word.role === "function-name") return [`${word.text}(): ${say("defines")}`];
  if (!word.assigns) return [];
  const { name, valueFrom } = word.assigns;
  const head = text.slice(word.from, valueFrom);
  const forOne = word.command !== undefined && word.from < word.command.from;
  const isArray = text[valueFrom] === "(";
  const key = head.endsWith("+=")
    ? isArray
      ? "appendsElements"
      : "appends"
    : forOne
      ? "setsForOne"
      : isArray
        ? "setsArray"
        : "sets";
  const about = lookUp(`$${name}`);
  return [
    `${head}: ${say(key, { name: head.replace(/\+?=$/, "") })}`,
    ...(about ? [`${name}: ${about}`] : []),
  ];
}
