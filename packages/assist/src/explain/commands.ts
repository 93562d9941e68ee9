// Explains a command and its arguments, from `help` and the manual pages. The command itself is never run.
import { type EditorHandle, type Manual, manuals, optionsIn, winner } from "@keyline/edit";
import type { Call, Word } from "@keyline/syntax";
import type { Glossary } from "./glossary.ts";

/** The options of `set` by their letters. */
const SET_LETTERS = new Map(
  "a allexport,b notify,e errexit,f noglob,h hashall,k keyword,m monitor,n noexec,p privileged,t onecmd,u nounset,v verbose,x xtrace,B braceexpand,C noclobber,E errtrace,H histexpand,P physical,T functrace"
    .split(",")
    .map((pair) => [pair.charAt(0), pair.slice(2)]),
);

/** What `help` says of a builtin's flag: its line, and those that are indented under it. */
function builtinFlag(help: string, letter: string): string[] {
  const entry =
    /\w/.test(letter) && new RegExp(`^ {6}(-${letter}(?: \\w+)?)\\s+(.*(?:\\n {4}\\t.*)*)`, "m").exec(help);
  return entry ? [`${entry[1]}: ${entry[2]?.replace(/\s+/g, " ")}`] : [];
}

/** Explains the words of one call. */
export class CommandExplainer {
  readonly #editor: EditorHandle;
  readonly #glossary: Glossary;
  readonly #call: Call;
  readonly #signal: AbortSignal;
  readonly #alias: string | undefined;
  /** The command's name, or the words of its alias. */
  readonly #head: readonly string[];

  constructor(editor: EditorHandle, glossary: Glossary, call: Call, signal: AbortSignal) {
    this.#editor = editor;
    this.#glossary = glossary;
    this.#call = call;
    this.#signal = signal;
    this.#alias = call.aliased ? editor.shell.facts.aliases.get(call.name.text) : undefined;
    this.#head = this.#alias?.trim().split(/\s+/) ?? [call.name.value ?? call.name.text];
  }

  /** What the command is. With `upTo`, it is the subcommand that the arguments up to that word name. */
  async summary(upTo: Word = this.#call.name): Promise<string[]> {
    const { say } = this.#glossary;
    const [name = ""] = this.#head;
    const about =
      this.#alias === undefined ? [] : [say("alias", { name: this.#call.name.text, text: this.#alias })];
    const kind = await this.#kind();
    // keyline has functions of its own around these builtins.
    if (kind === "function" && !/^(read|exit)$/.test(name)) about.push(say("function", { name }));
    const line = name === "[" ? say("bracket") : (await this.#help()).split("\n")[1]?.trim();
    if (line) return [...about, `${name}: ${line}`];
    const manual = await this.#manual(upTo);
    if (manual) return [...about, manual.summary ? `${manual.name}: ${manual.summary}` : manual.name];
    return about.length > 0 ? about : [say("noManual", { name })];
  }

  /** What `word`, one of the arguments, does. Empty for a plain operand. */
  async argument(word: Word): Promise<string[]> {
    const { say } = this.#glossary;
    const { args } = this.#call;
    const before = args.slice(0, args.indexOf(word));
    const text = word.value ?? word.text;
    const ofBash = await this.#ofBash(text, before.at(-1)?.text ?? "");
    if (ofBash) return ofBash;
    if (before.some(({ value }) => value === "--")) return [];
    if (text === "--") return [`--: ${say("endOfOptions")}`];
    const isOption = /^-./.test(text);
    const help = await this.#help();
    if (help) {
      // A page of the same name is about another program, or a system call.

      const flags = [...(isOption ? text.slice(1) : "")].flatMap((letter) => builtinFlag(help, letter));
      if (flags.length > 0 || !isOption) return flags;
    }
    const manual = await this.#manual(word);
    if (!manual) return isOption ? [say("noManual", { name: this.#head[0] ?? "" })] : [];
    const previous = before.at(-1);
    const owner =
      previous?.text[0] === "-" && !previous.text.includes("=")
        ? optionsIn(manual, previous.text).at(-1)
        : undefined;
    const isValue = /^[ =]/.test(owner?.argument ?? "");
    if (isOption) {
      const found = optionsIn(manual, text).map(
        ({ name, argument, description }) => `${name}${argument}: ${description}`,
      );
      return found.length > 0 || isValue ? found : [say("noOption", { name: manual.name, option: text })];
    }
    if (manual.name !== (await this.#manual(previous ?? this.#call.name))?.name)
      return [`${text}: ${manual.summary ?? manual.name}`];
    const term = manual.terms?.find(({ name, usage, command, under }) => {
      if (isValue) return name === text && under?.includes(owner?.name ?? "");
      if (usage[0] === "=") return text.startsWith(`${name}=`);
      return name === text && command && before.every((each) => each.text[0] === "-");
    });
    return term ? [`${term.name}${term.usage}: ${term.description}`] : [];
  }

  /** The arguments of `test`, `set` and `shopt`, which are Bash's own words. */
  async #ofBash(text: string, previous: string): Promise<string[] | undefined> {
    const { say, lookUp } = this.#glossary;
    const [name] = this.#head;
    const labelled = (label: string, sentence: string | undefined): string[] =>
      sentence ? [`${label}: ${sentence}`] : [];
    if (name === "[" || name === "test") return labelled(text, lookUp(`[ ${text}`) ?? lookUp(`test ${text}`));
    const turned = (sign: string, option: string): string | undefined => {
      const meaning = lookUp(`option ${option}`);
      return meaning && (sign === "+" ? say("turnsOff", { meaning }) : meaning);
    };
    if (name === "shopt" && text[0] !== "-") {
      const known = turned(this.#call.args.some((each) => each.text === "-u") ? "+" : "-", text);
      const page = known ? undefined : await winner(this.#editor, manuals)?.lookUp(["bash"], this.#signal);
      return labelled(text, known ?? page?.terms?.find((term) => term.name === text)?.description);
    }
    if (name !== "set" || this.#call.args[0]?.text === "--") return undefined;
    if (/^[-+]\w*o$/.test(previous)) return labelled(text, turned(previous.charAt(0), text));
    if (!/^[-+]\w+$/.test(text)) return undefined;
    const [sign = "", ...letters] = text;
    return letters.flatMap((letter) =>
      labelled(
        sign + letter,
        letter === "o" ? lookUp(`set ${sign}o`) : turned(sign, SET_LETTERS.get(letter) ?? ""),
      ),
    );
  }

  async #kind(): Promise<string | undefined> {
    const [kind] = await this.#editor.shell.commandKinds(this.#head.slice(0, 1), this.#signal);
    return kind;
  }

  /** What `help` says if the command is a builtin, or a function in the place of one; else empty. */
  async #help(): Promise<string> {
    const { shell } = this.#editor;
    const [name = ""] = this.#head;
    if (!shell.bash || !/^(builtin|function)$/.test((await this.#kind()) ?? "")) return "";
    const { output } = await shell.capture('builtin help -- "$1" 2>/dev/null', [name], {
      signal: this.#signal,
    });
    // It also answers for the start of a builtin's name.
    return output.startsWith(`${name}: `) ? output : "";
  }

  async #manual(upTo: Word): Promise<Manual | undefined> {
    const args = this.#call.args.flatMap(({ from, value, text }) =>
      from <= upTo.from ? (value ?? text) : [],
    );
    return winner(this.#editor, manuals)?.lookUp([...this.#head, ...args], this.#signal);
  }
}
