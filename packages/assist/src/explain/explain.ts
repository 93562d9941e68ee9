import { type PluginApi, syntaxOptions } from "@keyline/edit";
import { type Analysis, callsIn, type Word } from "@keyline/syntax";
import { parseOf } from "../expansion/parse.ts";
import { showReport } from "../report.ts";
import { CommandExplainer } from "./commands.ts";
import { explainExpansions, explainQuoting } from "./expansions.ts";
import { type Glossary, glossaryOf } from "./glossary.ts";
import { explainDefinition, explainGrammar } from "./grammar.ts";
import { type Unit, unitsAt, unitsOf } from "./units.ts";

/** Units of a long text that `explain-line` goes through. */
const MOST_UNITS = 300;
/** In a whole line, the keyword that opens a construct explains it. */
const CONTINUATIONS = /^(then|fi|do|done|in|esac|\}|\]\]|;)$/;

/** Explains the units of one text. */
class Explainer {
  readonly #text: string;
  readonly #glossary: Glossary;
  readonly #commands = new Map<Word, { readonly name: Word; readonly explainer: CommandExplainer }>();

  constructor(
    { editor }: PluginApi,
    glossary: Glossary,
    text: string,
    syntax: Analysis,
    signal: AbortSignal,
  ) {
    this.#text = text;
    this.#glossary = glossary;
    for (const call of callsIn(syntax.words, syntaxOptions(editor.shell.facts))) {
      const command = { name: call.name, explainer: new CommandExplainer(editor, glossary, call, signal) };
      for (const word of [call.name, ...call.args]) this.#commands.set(word, command);
    }
  }

  /** The sentences for `unit`. Empty for a word that is only data. */
  async of(unit: Unit): Promise<string[]> {
    const [text, glossary] = [this.#text, this.#glossary];
    const word = "word" in unit ? unit.word : undefined;
    const inside = word ? explainExpansions(word, text, glossary) : [];
    if (unit.kind !== "word") return [...explainGrammar(unit, text, glossary), ...inside];
    const command = this.#commands.get(unit.word);
    const own = explainDefinition(unit.word, text, glossary);
    if (command?.name === unit.word)
      own.push(...(inside.length > 0 ? [] : await command.explainer.summary()));
    else if (command && own.length === 0) own.push(...(await command.explainer.argument(unit.word)));
    return [...own, ...inside];
  }

  /** The sentences for the first of `units`, which lie in each other, and for what it is a part of. */
  async around([unit, outer]: readonly Unit[]): Promise<string[]> {
    const sentences = unit ? await this.of(unit) : [];
    if (unit?.kind === "word" && sentences.length === 0) {
      sentences.push(...explainQuoting(unit.word, this.#glossary));
      sentences.push(...((await this.#commands.get(unit.word)?.explainer.summary(unit.word)) ?? []));
    }
    return outer ? [...sentences, ...(await this.of(outer))] : sentences;
  }
}

/** Shows what the thing at the cursor means, or with `line`, each part of the line. Nothing of it is run. */
export async function explain(api: PluginApi, scope: "word" | "line"): Promise<void> {
  const { editor } = api;
  const { text, cursor } = editor.state;
  const glossary = glossaryOf(api);
  const sentences = await editor.interruptible(async (signal) => {
    const syntax = await parseOf(editor, text);
    if (!syntax) return [glossary.say("tooLong")];
    const explainer = new Explainer(api, glossary, text, syntax, signal);
    const units = unitsOf(text, syntax);
    if (scope === "line") {
      const all: string[] = [];
      for (const unit of units.slice(0, MOST_UNITS)) {
        if (!("text" in unit && CONTINUATIONS.test(unit.text))) all.push(...(await explainer.of(unit)));
      }
      return all;
    }
    const found = await explainer.around(unitsAt(units, text, cursor));
    // A plain word of a loop or a test is explained by the keyword or operator before it.
    const before = units.findLast(
      ({ kind, from }) => (kind === "keyword" || kind === "test") && from < cursor,
    );
    return found.length === 0 && before ? explainer.of(before) : found;
  });
  if (!sentences) return;
  const rows = sentences.length > 0 ? [...new Set(sentences)] : [glossary.say("nothingToExplain")];
  showReport(
    editor,
    rows.map((row) => ({ text: row })),
  );
}
