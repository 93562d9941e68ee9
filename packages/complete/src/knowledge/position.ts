import { basename } from "node:path";
import { type Manual, type ManualTerm, optionsIn } from "@keyline/edit";
import { literalValue, parseWord } from "@keyline/syntax";
import { commandWords } from "../sources/arguments.ts";
import { allowsHelp, builtinHelp, programHelp } from "./help.ts";
import type { Inquiry } from "./inquiry.ts";
import type { CommandSpecification, SpecifiedArgument, SpecifiedOption } from "./specification.ts";

/** A command with its subcommands, and what is known of it. */
export interface Command {
  /** The program's name without its folder. */
  readonly program: string;
  /** The subcommands, by their usual names. */
  readonly path: readonly string[];
  readonly specification: CommandSpecification | undefined;
  /** The options of the specification, with those that it inherits. */
  readonly specified: readonly SpecifiedOption[];
  readonly manual: Manual | undefined;
  /** Whether `manual` is about this very subcommand, rather than about a command above it. */
  readonly ownManual: boolean;
  /** Otherwise, the subcommand's entry in `manual`. */
  readonly term: ManualTerm | undefined;
}

/** Where the cursor stands among a command's arguments. */
export interface Position extends Command {
  /** The program and the subcommands with spaces between, such as `git stash drop`. */
  readonly command: string;
  /** All the words before the cursor's, unquoted, from the program on. */
  readonly words: readonly string[];
  /** The operands so far, after the last subcommand. */
  readonly operands: readonly string[];
  /** The options so far, with their values. */
  readonly given: ReadonlyMap<string, string>;
  /** The option whose value the cursor is in. */
  readonly option: string | undefined;
  /** What the specification says of the cursor's word. */
  readonly argument: SpecifiedArgument | undefined;
  /** What the manual calls the option's value, or else the specification the cursor's word. */
  readonly placeholder: string;
  /** What has been typed of the word, or of the value after `--option=`. */
  readonly typed: string;
  /** Whether the word is the name of an option. */
  readonly inOption: boolean;
}

/** The specification's entry for the option `name`. */
export function specifiedOption(
  { specified }: Command,
  name: string | undefined,
): SpecifiedOption | undefined {
  return specified.find(({ names }) => name !== undefined && names.includes(name));
}

/** The subcommands that the manual lists. */
export function listedCommands({ manual, ownManual }: Command): ManualTerm[] {
  return (ownManual && manual?.terms?.filter(({ command }) => command)) || [];
}

/** The option that takes the word after `word` as its value, if any. */
function awaitingValue(command: Command, word: string): string | undefined {
  if (word.includes("=")) return undefined;
  const last = command.manual && optionsIn(command.manual, word).at(-1);
  const name = last?.name ?? (specifiedOption(command, word) ? word : `-${word.at(-1)}`);
  if (name !== word && !(/^-[a-zA-Z]+$/.test(word) && word.indexOf(name.charAt(1)) === word.length - 1))
    return undefined;
  const { argument, attached } = specifiedOption(command, name) ?? {};
  const bySpecification = argument && !argument.optional && !attached;
  if (last && (command.ownManual || !specifiedOption(command, name))) {
    return /^(?:=|\s+[^\s[(]|\s+[[(].*[\])]\S|\s+\(.*\|)/.test(last.argument) ? name : undefined;
  }
  return bySpecification ? name : undefined;
}

/** Follows a command line from its program down through its subcommands. */
class Walk {
  readonly #inquiry: Inquiry;
  readonly #program: string;
  #source: "pages" | "help" | "builtin" = "pages";
  #launch: readonly string[] | undefined;

  constructor(inquiry: Inquiry, program: string) {
    this.#inquiry = inquiry;
    this.#program = program;
  }

  /** The command that the first word, `typed`, names. */
  async start(typed: string): Promise<Command> {
    const inquiry = this.#inquiry;
    const program = this.#program;
    const onPath = typed === program;
    const [kind] = onPath ? await inquiry.shell.commandKinds([program], inquiry.request.signal) : [];
    // A function that has a builtin's name, as keyline's own `read` does, hands its options on.
    const hidden =
      kind === "function" ? await inquiry.shell.names("builtin", program, inquiry.request.signal) : [];
    const builtin = kind === "builtin" || hidden.includes(program);
    // A project's own `./serve` has nothing to do with the tool of that name.
    const installed = onPath || /(?:^|\/)\.?s?bin\/[^/]+$/.test(typed);
    const specification =
      installed && !builtin
        ? await inquiry.specification(program.replace(/^(python3|pip3)\.\d+$/, "$1"))
        : undefined;
    if (typeof specification?.help === "object") this.#launch = specification.help;
    if (builtin) this.#source = "builtin";
    else if (onPath && (specification?.help || allowsHelp(inquiry, program))) {
      const page = await inquiry.manual([program]);
      if (!page?.options.length) this.#source = "help";
    }
    return this.#command([], specification, undefined);
  }

  /** The subcommand `written` of `parent`, if it is one. */
  async enter(parent: Command, written: string): Promise<Command | undefined> {
    // ip takes any start of a name for the first that has it.
    const meant =
      this.#program === "ip" && listedCommands(parent).find(({ name }) => name.startsWith(written));
    const word = meant ? meant.name : written;
    const listed = parent.specification?.subcommands?.find(({ names }) => names.includes(word));
    const name = listed?.names.find(({ length }) => length > 2) ?? word;
    const path = [...parent.path, name];
    if (listed || listedCommands(parent).some((term) => term.name === word)) {
      const included = listed?.include ? await this.#inquiry.specification(listed.include) : undefined;
      return this.#command(path, included ?? listed, parent);
    }
    // A page may be all that tells of a subcommand. No program is run for a word that it has not listed.
    if (parent.specification || this.#source !== "pages" || !/^[a-z][\w-]*$/.test(word)) return undefined;
    const command = await this.#command(path, undefined, parent);
    return command.ownManual ? command : undefined;
  }

  async #manual(path: readonly string[], parent: Command | undefined): Promise<Manual | undefined> {
    if (this.#source === "builtin") return builtinHelp(this.#inquiry, this.#program);
    if (this.#source === "pages") return this.#inquiry.manual([this.#program, ...path]);
    // Only the installed program knows whether a word is a subcommand, and not a file to act on.
    if (parent && !listedCommands(parent).some(({ name }) => name === path.at(-1))) return undefined;
    const help = await programHelp(this.#inquiry, this.#program, path, this.#launch);
    return help?.options.length || help?.terms?.length ? help : parent?.manual;
  }

  async #command(
    path: readonly string[],
    specification: CommandSpecification | undefined,
    parent: Command | undefined,
  ): Promise<Command> {
    const program = this.#program;
    const manual = await this.#manual(path, parent);
    const ownManual = manual !== undefined && (!parent || manual.name !== parent.manual?.name);
    const entries = ownManual ? [] : (manual?.terms ?? []).filter(({ name }) => name === path.at(-1));
    const term = entries.find(({ command }) => command) ?? entries.find(({ under }) => !under);
    const inherited = parent?.specified.filter((option) => option.inherited) ?? [];
    const specified = [...(specification?.options ?? []), ...inherited];
    return { program, path, specification, specified, manual, ownManual, term };
  }
}

/** The words before the cursor's, from the program on and without their quotes. */
export function plainWords({ request }: Inquiry): string[] {
  return commandWords(request).map((word) => literalValue(parseWord(word)) ?? word);
}

/** Reads the command at the cursor. Undefined where the cursor is not in an argument. */
export async function positionOf(inquiry: Inquiry): Promise<Position | undefined> {
  const { prefix } = inquiry.request;
  const words = plainWords(inquiry);
  const [first, ...args] = words;
  if (first === undefined) return undefined;
  const walk = new Walk(inquiry, basename(first));
  let command = await walk.start(first);
  const operands: string[] = [];
  const given = new Map<string, string>();
  let option: string | undefined;
  let ended = false;
  for (const word of args) {
    if (option !== undefined) {
      given.set(option, word);
      option = undefined;
    } else if (word === "--" && !ended) {
      given.set(word, "");
      ended = true;
    } else if (/^-./.test(word) && !ended) {
      const [name = "", value = ""] = word.split(/=(.*)/s);
      given.set(name, value);
      option = awaitingValue(command, word);
    } else if (!(command.program === "cargo" && word.startsWith("+"))) {
      const inner = operands.length === 0 && !ended ? await walk.enter(command, word) : undefined;
      if (inner) command = inner;
      else operands.push(word);
    }
  }
  const dashed = prefix.startsWith("-") && !ended;
  const [, attachedTo, value] = (dashed && /^(-[\w.-]+)=(.*)/s.exec(prefix)) || [];
  const inOption = dashed && attachedTo === undefined;
  option = inOption ? undefined : (attachedTo ?? option);
  const listed = command.specification?.operands ?? [];
  const operand = listed[operands.length] ?? (listed.at(-1)?.repeats ? listed.at(-1) : undefined);
  const argument = option === undefined ? operand : specifiedOption(command, option)?.argument;
  const written = command.manual?.options.find(({ name }) => name === option)?.argument;
  return {
    ...command,
    command: [command.program, ...command.path].join(" "),
    words,
    operands,
    given,
    option,
    argument,
    placeholder: (written || argument?.name || "").replace(/^[\s=<[]+|[\s>\].]+$/g, ""),
    typed: value ?? prefix,
    inOption,
  };
}
