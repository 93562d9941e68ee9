import type { Manual, ManualOption, ManualTerm } from "@keyline/edit";
import { choicesIn } from "./choices.ts";
import { type Item, type Outline, outlineOf } from "./outline.ts";

const LONGEST_DESCRIPTION = 200;
/** Longer text is a paragraph that happens to start with a dash. */
const LONGEST_HEADING = 240;
/** Headings in a row that may share the text under the last. */
const MOST_SHARING = 12;
/** An option in a heading such as `-c, --color[=WHEN]`, and what follows it up to the next one. */
const OPTION = /(?<=^|[\s,|/])(--?(?:\[no-?\])?[\w?#@][\w.+-]*)(.*?)(?=\s*(?:[,|/]|\sor\s)\s*-|\s+-[\w-]|$)/g;
/** The names in a heading such as `remove, rm NAME`, and what follows them. */
const TERMS = /^(\w[\w.+-]*(?:(?:, ?| ?\| ?| or )\w[\w.+-]*)*)(?:\(\d\w*\))?(.*)/;
/** A paragraph that stands before the description. */
const PREAMBLE = /^\(?(?:default|type|alias(?:es)?|deprecated):/i;
const COMMAND_LISTS = /COMMANDS\b|COMMAND SYNTAX|^(?:VERBS|GROUPS)/;
const NO_LISTS = /^(?:NAME|SYNOPSIS|EXAMPLES?|AUTHORS?|SEE ALSO|BUGS|HISTORY|NOTES|DIAGNOSTICS|COPYRIGHT)$/;

/** The first sentence of `paragraph`, on one line and without its full stop. */
export function firstSentence(paragraph: string): string {
  const text = paragraph
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/^[-:]+ /, "");
  const end = text.search(/(?<!\b(?:e\.g|i\.e|etc|vs|cf)|[. ])\.(?: |$)/);
  const sentence = end < 0 ? text.replace(/:$/, "") : text.slice(0, end);
  return sentence.length > LONGEST_DESCRIPTION ? `${sentence.slice(0, LONGEST_DESCRIPTION - 1)}…` : sentence;
}

function optionsOf(heading: string): { name: string; argument: string }[] {
  const found = [...heading.matchAll(OPTION)];
  return found.flatMap(([, written = "", rest = ""]) => {
    // In `-f, --file=NAME` the short option takes the argument too.
    const shared = /^-[^-]$/.test(written) ? /^=(.*)|^ (.+)/.exec(found.at(-1)?.[2] ?? "") : null;
    const argument = rest.replace(/[,\s]+$/, "") || (shared ? ` ${shared[1] || shared[2] || "VALUE"}` : "");
    const forms = new Set([written.replace(/\[.*\]/, ""), written.replace(/[[\]]/g, "")]);
    return Array.from(forms, (form) => ({ name: form.replace(/\.+$/, ""), argument }));
  });
}

/** `heading` without the command's own name, which `git-add(1)` and `ip link set` start with. */
function withoutCommand(heading: string, page: string): string {
  const spaced = heading.replace(/[-_]/g, " ");
  return spaced.startsWith(`${page.replace(/[-_]/g, " ")} `) ? heading.slice(page.length + 1) : heading;
}

function textOf({ paragraphs }: Item): string | undefined {
  return paragraphs.find((text) => text.trim() && !PREAMBLE.test(text));
}

/** The options and terms among the items of `outline`, which is of the command `name`. */
export function manualOf({ summary, synopsis, items }: Outline, name: string): Manual {
  const options = new Map<string, ManualOption>();
  const terms: ManualTerm[] = [];
  const choices: { name: string; remark: string; under: string[] }[] = [];
  const names = new Map<Item | undefined, string[]>();
  const hasCommands = /\b(?:(?:sub)?command|verb|object|action)s?\b(?![ -]line)/i.test(synopsis);
  // A synopsis may spell the subcommands out, as in `{update | install PACKAGE}`.
  const spelt = synopsis.match(/(?<=[{|] ?)[a-z][\w-]+(?![\w=-])/g) ?? [];
  const alternatives = new Set(spelt.length > 2 ? spelt : []);
  for (const [index, item] of items.entries()) {
    let heading = item.heading.replace(/\s+/g, " ").trim().replace(/:$/, "");
    // npm lists a command's options as subsections, without their dashes.
    if (item.subsection && name.startsWith("npm-") && /^[a-z][a-z-]+$/.test(heading))
      heading = `--${heading}`;
    if (heading.length > LONGEST_HEADING && heading.startsWith("-")) continue;
    const sharing = items.slice(index, index + (item.subsection ? 1 : MOST_SHARING));
    const text = sharing.map(textOf).find(Boolean) ?? "";
    const under = names.get(item.parent);
    if (heading.startsWith("-")) {
      const found = optionsOf(heading);
      const all = found.map((option) => option.name);
      names.set(item, all);
      for (const option of found) {
        const key = `${under?.[0]?.startsWith("-") === false ? under[0] : ""} ${option.name}`;
        if (options.get(key)?.description) continue;
        const synonyms = all.filter((other) => other !== option.name);
        options.set(key, { ...option, description: firstSentence(text), synonyms, under });
      }
      const takesValue = found.some(({ argument }) => argument);
      for (const choice of takesValue ? choicesIn(item.paragraphs.join(" ")) : [])
        choices.push({ ...choice, under: all });
    } else if (!NO_LISTS.test(item.section)) {
      const short = withoutCommand(heading, name);
      const [, list, rest = ""] = TERMS.exec(short) ?? [];
      const prefixed = short !== heading;
      if (!list || (item.subsection && !prefixed && rest !== "")) continue;
      const [usage = "", inline] = rest.split(/ -+ (.*)/);
      const description = firstSentence(inline ?? text);
      const all = list.split(/, ?| ?\| ?| or /).map((word) => word.replace(/\.+$/, ""));
      const listed =
        alternatives.has(all[0] ?? "") ||
        (prefixed && (hasCommands || name.includes("-"))) ||
        (hasCommands && COMMAND_LISTS.test(item.section) && !item.subsection);
      if (!item.subsection) names.set(item, all);
      for (const word of description ? all : []) {
        const command = (listed && !under && /^[a-z][\w-]+$/.test(word) && usage[0] !== "=") || undefined;
        terms.push({ name: word, usage, description, command, under });
      }
    }
  }
  for (const { name: word, remark, under } of choices) {
    // A remark often names the option that does the same.
    const description = options.get(` ${remark}`)?.description ?? (/^-|^\d*$/.test(remark) ? "" : remark);
    terms.push({ name: word, usage: "", description, under });
  }
  // The command's own options come before those of its subcommands, which may have the same names.
  const sorted = [...options].sort(([a], [b]) => Number(b[0] === " ") - Number(a[0] === " "));
  return {
    name,
    summary: summary?.slice(0, LONGEST_DESCRIPTION),
    options: sorted.map(([, option]) => option),
    terms,
  };
}

/** The summary of the page `name`, for which only its first section is read. */
export function parseSummary(source: string, name: string): string | undefined {
  const [, second] = source.matchAll(/^\.S[HhSs]\b/gm);
  return outlineOf(source.slice(0, second?.index), name).summary?.slice(0, LONGEST_DESCRIPTION);
}

/** Reads the summary, the options and the terms out of the man or mdoc source of the page `name`. */
export function parsePage(source: string, name: string): Manual {
  return manualOf(outlineOf(source, name), name);
}
