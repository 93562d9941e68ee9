import { isUserError, UserError } from "@keyline/edit";
import { quoteWord } from "@keyline/syntax";
import { isPattern, matching } from "../commands/names.ts";
import { noFlags, type Report, readFlag } from "../commands/report.ts";
import { inertOption } from "./inert.ts";
import { retiredOptions, withItem } from "./retired.ts";

const ARGUMENT = /^([\w@*?]+)(?:([:+-]?=)(.*))?$/s;

/** `bleopt`: prints, sets and resets options. */
export async function bleopt(report: Report): Promise<void> {
  const { options } = report.api.editor;
  const flags = noFlags(report.call);
  const words = report.call.args.filter((word) => !word.startsWith("-"));
  for (const word of report.call.args) if (word.startsWith("-")) readFlag(report, flags, word);
  if (report.result.status) return;
  if (flags.help && words.length === 0) return report.print(report.say("bleoptHelp"));

  /** The options whose `bleopt_NAME` variable Bash cannot have got right by itself. */
  const stale = new Set<string>();
  for (const word of words.length > 0 ? words : ["@"]) {
    await report.attempt(() => {
      const [, pattern, operator, value = ""] = ARGUMENT.exec(word) ?? [];
      // The names of Readline's variables have hyphens.
      const hyphenated = /^\w+(-\w+)+(?==|$)/.exec(word)?.[0];
      if (!pattern && hyphenated) throw report.unknown("unknownOption", hyphenated, options.names());
      if (!pattern) throw new UserError(report.say("notAnOption", { text: word }));
      if (operator && !isPattern(pattern)) stale.add(pattern);
      for (const name of select(report, pattern, operator === ":=")) {
        const text = read(report, name);
        const initial = options.initial(name);
        if (operator === "+=" || operator === "-=")
          write(report, name, withItem(text ?? "", value, operator === "+="));
        else if (operator) write(report, name, value);
        else if (flags.help) report.print(describe(report, name));
        else if (flags.reset) options.reset(name);
        else if (!flags.changed || text !== initial)
          report.print(`bleopt ${name}=${text ? quoteWord(text) : ""}`);
        if (name === pattern && (operator === "=" || operator === ":=")) stale.delete(name);
        else if (operator || flags.reset) stale.add(name);
      }
    });
  }
  const values = [...stale].map((name) => [name, read(report, name) ?? ""] as const);
  if (values.length > 0) report.run = report.api.shell.bash?.caller.setOptionVariables(values);
}

/** The options that `pattern` names. */
function select(report: Report, pattern: string, create: boolean): readonly string[] {
  const { editor } = report.api;
  if (isPattern(pattern)) {
    const names = matching(pattern, editor.options.names());
    if (names.length > 0) return names;
  } else if (create || read(report, pattern) !== undefined) return [pattern];
  throw report.unknown("unknownOption", pattern, editor.options.names());
}

/** The text of an option of any kind, or undefined when there is none called `name`. */
function read({ api: { editor } }: Report, name: string): string | undefined {
  return editor.options.get(name) ?? retiredOptions.get(name)?.get(editor) ?? (inertOption(name) && "");
}

function write(report: Report, name: string, text: string): void {
  const { editor } = report.api;
  const spec = editor.options.spec(name);
  const retired = spec ? undefined : retiredOptions.get(name);
  try {
    if (retired) retired.set(editor, text);
    else editor.options.set(name, text, { create: true });
  } catch (error) {
    if (!isUserError(error) || typeof spec?.type !== "object") throw error;
    const choices = spec.type.filter((choice) => choice !== "");
    throw spec.type.includes(text) ? error : report.unknown("unknownValue", text, choices, { option: name });
  }
}

function describe({ api: { editor } }: Report, name: string): string {
  const spec = editor.options.spec(name);
  if (!spec)
    return `${name}\n  ${retiredOptions.get(name)?.replacement ?? inertOption(name) ?? ""}`.trimEnd();
  const choices =
    typeof spec.type === "object" ? ` (${spec.type.map((word) => quoteWord(word)).join(", ")})` : "";
  return `${name}=${spec.default ? quoteWord(spec.default) : ""}${choices}\n  ${spec.description}`;
}
