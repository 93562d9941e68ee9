// The fixed words of a command, from its manual and its specification. The manual is of the installed
// version, so where both speak, it counts.
import type { Candidate, ManualOption, ManualTerm } from "@keyline/edit";
import { firstSentence } from "../manuals/page.ts";
import { type Command, listedCommands, type Position, specifiedOption } from "./position.ts";
import type { SpecifiedWord } from "./specification.ts";

/** A manual with fewer options than this has left them to somewhere else. */
const FEW_OPTIONS = 3;

/** An option as a candidate, with its other names. */
export interface OptionCandidate extends Candidate {
  readonly synonyms: readonly string[];
}

function spelt(words: readonly SpecifiedWord[] = []): Candidate[] {
  return words.flatMap(({ names, description }) =>
    names.map((text) => ({ text, description: description && firstSentence(description) })),
  );
}

function fromTerm({ name, description }: ManualTerm): Candidate {
  return { text: name, description };
}

/** Each word of `lists` once, with the first description that any of them has for it. */
export function merged<T extends Candidate>(...lists: (readonly T[])[]): T[] {
  const found = new Map<string, T>();
  for (const candidate of lists.flat()) {
    const earlier = found.get(candidate.text) ?? candidate;
    found.set(candidate.text, {
      ...earlier,
      description: earlier.description || candidate.description || undefined,
    });
  }
  return [...found.values()];
}

function fromManual({ name, argument, description, synonyms = [] }: ManualOption): OptionCandidate {
  const attached = argument.startsWith("=") && name.length > 2;
  const suffix = attached ? "=" : /^[[#]/.test(argument) ? "" : " ";
  return { text: name, kind: "option", description, suffix, synonyms };
}

function specifiedOptions({ specified }: Command): OptionCandidate[] {
  return specified.flatMap((option) =>
    spelt([option])
      .filter(({ text }) => /^-./.test(text) && text !== "--")
      .map((candidate) => {
        const attached = option.attached && candidate.text.length > 2;
        const suffix = attached ? (option.argument?.optional ? "" : "=") : " ";
        return { ...candidate, kind: "option", suffix, synonyms: option.names };
      }),
  );
}

/** The options in a synopsis such as `[-dP] [-s name] [--index]`. */
function synopsisOptions(usage: string): OptionCandidate[] {
  return [...usage.matchAll(/(?<=[[|(\s])(--\w[\w-]*|-\w+)(?: ([^\s\]|-][^\]|]*))?/g)].flatMap(
    ([, name = "", value]) => {
      const names =
        name.startsWith("--") || value ? [name] : Array.from(name.slice(1), (letter) => `-${letter}`);
      return names.map((text) => ({ text, kind: "option", description: value, synonyms: [] }));
    },
  );
}

/** The options to offer, and then all that can be described. */
export function optionsOf(command: Command): { offered: OptionCandidate[]; known: OptionCandidate[] } {
  const { manual, ownManual, term, path } = command;
  const commands = new Set(manual?.terms?.filter((entry) => entry.command).map(({ name }) => name));
  const all = manual?.options ?? [];
  const own = all.filter(({ under }) => under?.includes(path.at(-1) ?? "")).map(fromManual);
  const general = all.filter(({ under }) => !under?.some((name) => commands.has(name))).map(fromManual);
  const specified = specifiedOptions(command);
  const inSynopsis = synopsisOptions(term?.usage ?? "");
  const known = ownManual ? merged(general, specified) : merged(own, specified, general, inSynopsis);
  let lists = [own, specified, general];
  if (ownManual) lists = general.length < FEW_OPTIONS ? [general, specified] : [general];
  else if (inSynopsis.length > 0) lists = [own, inSynopsis];
  const offered = new Set(lists.flat().map(({ text }) => text));
  return { offered: known.filter(({ text }) => offered.has(text)), known };
}

/** The subcommands that may stand at `position`. */
export function subcommandsAt(position: Position): Candidate[] {
  const { operands, option, specification, term, given } = position;
  if (operands.length > 0 || option !== undefined || given.has("--")) return [];
  const specified = spelt(specification?.subcommands).filter(({ text }) => !text.startsWith("-"));
  const choices = /^ [[{(]?((?:[a-z][\w-]*\|)+[a-z][\w-]*)/.exec(term?.usage ?? "")?.[1]?.split("|") ?? [];
  return merged(
    listedCommands(position).map(fromTerm),
    specified,
    choices.map((text) => ({ text })),
  );
}

/** The fixed values that the cursor's word may have. */
export function valuesAt(position: Position): Candidate[] {
  const { option, manual, argument, placeholder } = position;
  const specified = spelt(argument?.values).filter(({ text }) => !text.startsWith("-"));
  if (option === undefined) return specified;
  const names = [option, ...(specifiedOption(position, option)?.names ?? [])];
  const listed = (manual?.terms ?? []).filter(
    ({ under, usage }) => !/^ [a-z]/.test(usage) && under?.some((name) => names.includes(name)),
  );
  const choices =
    /^[{(]?((?:[a-z][\w-]* ?\| ?)+[a-z][\w-]*|(?<=\{)[\w,-]+)[})]?$/
      .exec(placeholder)?.[1]
      ?.split(/ ?[|,] ?/) ?? [];
  const terms = listed.map((entry) => ({
    ...fromTerm(entry),
    suffix: entry.usage[0] === "=" ? "=" : undefined,
  }));
  return merged<Candidate>(
    terms,
    choices.map((text) => ({ text })),
    specified,
  );
}

/** Whatever else the manual explains, for words that a completer has found to be valid here. */
export function termsAt({ manual, option, operands, path }: Position): Candidate[] {
  const fitting = (manual?.terms ?? []).filter(({ under, usage, command }) => {
    if (option !== undefined) return !command && !under?.[0]?.startsWith("-");
    if (under) return under.includes(path.at(-1) ?? "");
    return operands.length === 0 || usage.startsWith("=") || (!command && usage !== "");
  });
  return merged(fitting.map(fromTerm));
}
