import { type Candidate, optionsIn } from "@keyline/edit";
import { literalValue, parseWord } from "@keyline/syntax";
import type { Inquiry } from "../knowledge/inquiry.ts";
import { kindsAt, oneLine } from "../knowledge/live.ts";
import { type Position, positionOf } from "../knowledge/position.ts";
import { optionsOf, subcommandsAt, termsAt, valuesAt } from "../knowledge/vocabulary.ts";

/** Descriptions that each cost a file are looked up for so many candidates, from the top of the menu. */
export const MOST_LOOKED_UP = 300;
/** A longer list of values with one and the same description is better left in columns. */
const FEW_VALUES = 20;

/** The descriptions of a menu, as they are found. The first for each candidate stays. */
class Findings {
  readonly descriptions: (string | undefined)[];
  /** The candidates that have none yet, with the ways to spell each. */
  readonly #open = new Map<number, string[]>();

  constructor(candidates: readonly Candidate[], prefix: string, typed: string) {
    this.descriptions = candidates.map(() => undefined);
    // Bash's completers answer for the text after the last of these characters.
    const lead = /^.*[:@]/s.exec(typed)?.[0] ?? "";
    const option = prefix.slice(0, prefix.length - typed.length);
    for (const [index, { text, raw, kind, description }] of candidates.entries()) {
      if (description || kind === "file" || kind === "directory") continue;
      const written = text.trimEnd();
      const word = raw ? (literalValue(parseWord(written)) ?? written) : written;
      const bare = word.startsWith(option) ? word.slice(option.length) : word;
      const spellings = [
        lead + bare,
        bare,
        bare.replace(/[=:.]$/, ""),
        bare.replace(/^.*\.\.\.?|^[+^]/, ""),
        written,
      ];
      this.#open.set(index, [...new Set(spellings)]);
    }
  }

  /** All spellings of the candidates that are left. */
  get wanted(): string[] {
    return [...this.#open.values()].flat();
  }

  take(known: readonly Pick<Candidate, "text" | "description">[]): void {
    const byText = new Map<string, string>();
    for (const { text, description } of known)
      if (description && !byText.has(text)) byText.set(text, description);
    for (const [index, spellings] of this.#open) {
      this.descriptions[index] = spellings.map((word) => byText.get(word)).find(Boolean);
      if (this.descriptions[index]) this.#open.delete(index);
    }
  }
}

async function takeLiveValues(inquiry: Inquiry, position: Position, findings: Findings): Promise<void> {
  for (const kind of kindsAt(inquiry, position)) {
    const wanted = new Set(findings.wanted);
    if (wanted.size === 0) return;
    const values = (await kind.list(inquiry, position, [...wanted])).filter(({ text }) => wanted.has(text));
    const known: Pick<Candidate, "text" | "description">[] = [];
    let lookUps = 0;
    for (const { text, description } of values) {
      if (typeof description !== "function") known.push({ text, description: oneLine(description) });
      else if (lookUps++ < MOST_LOOKED_UP) known.push({ text, description: oneLine(await description()) });
    }
    findings.take(known);
  }
}

function takeOptions(position: Position, findings: Findings): void {
  const { known } = optionsOf(position);
  findings.take(known);
  const { manual } = position;
  if (!manual) return;
  findings.take(
    findings.wanted.map((text) => {
      const [option, other] = optionsIn(manual, text);
      return { text, description: other ? undefined : option?.description };
    }),
  );
}

async function takeSubcommands(inquiry: Inquiry, position: Position, findings: Findings): Promise<void> {
  const { manual, program, path } = position;
  findings.take(subcommandsAt(position));
  if (!position.ownManual) return;
  const words = findings.wanted.filter((word) => /^[a-z][\w-]*$/.test(word)).slice(0, MOST_LOOKED_UP);
  const summaries = await inquiry.summaries(
    words.map((word) => `${manual?.name ?? [program, ...path].join("-")}-${word}`),
  );
  findings.take(words.map((text, n) => ({ text, description: summaries[n] })));
}

/** Describes the options, subcommands and values among the `candidates` for an argument. */
export async function describeArguments(
  inquiry: Inquiry,
  candidates: readonly Candidate[],
): Promise<(string | undefined)[] | undefined> {
  const position = await positionOf(inquiry);
  if (!position) return undefined;
  const findings = new Findings(candidates, inquiry.request.prefix, position.typed);
  const { inOption, option, operands, specification } = position;
  // Where only subcommands can stand, a branch or a script of the same name is not what is meant.
  const first = !inOption && option === undefined && operands.length === 0;
  if (first) findings.take(subcommandsAt(position));
  await takeLiveValues(inquiry, position, findings);
  if (findings.wanted.some((word) => word.startsWith("-"))) takeOptions(position, findings);
  findings.take(valuesAt(position));
  if (first && (specification?.subcommands || !specification?.operands))
    await takeSubcommands(inquiry, position, findings);
  findings.take(termsAt(position));
  // Where the manual is silent on a value, what its option is for says at least what kind of thing it is.
  const purpose = optionsOf(position).known.find(({ text }) => text === option)?.description;
  if (candidates.length <= FEW_VALUES && kindsAt(inquiry, position).length === 0)
    findings.take(findings.wanted.map((text) => ({ text, description: purpose })));
  return findings.descriptions;
}
