import { type EditorHandle, type LineRequest, type LineResult, syntaxOptions } from "@keyline/edit";
import { scanStatus } from "@keyline/syntax";
import { INTERRUPTED, splitCommands } from "./commands-in-turn.ts";
import { checkSyntax, historyReferences, type Verdict } from "./syntax-check.ts";

/** The longest text, in code units, whose complete commands run before its open one is finished. */
const LONGEST_SPLIT = 20_000;
/** The most lines of one entry whose history expansion is tried one by one. */
const MOST_TRIED = 20;

type Outcome = LineRequest | LineResult;

/**
 * Keeps an unfinished command from Bash, whose Readline would edit the rest, and asks for its further lines
 * at `PS2`. Only Bash's own verdict holds a line back.
 */
export class OpenCommands {
  readonly #editor: EditorHandle;
  /** The unfinished end of a text whose complete commands are running. */
  #waiting: string | undefined;

  constructor(editor: EditorHandle) {
    this.#editor = editor;
  }

  /** Whether an unfinished command waits for the next prompt. */
  get waiting(): boolean {
    return this.#waiting !== undefined;
  }

  /** What to edit for the shell's `request`. */
  async begin(request: LineRequest): Promise<LineRequest> {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    if (waiting !== undefined && this.#editor.shell.facts.status !== INTERRUPTED) {
      return this.#continue(waiting, request.text);
    }
    return { ...request, review: (result) => this.#review("", result) };
  }

  /** The request for the line after `earlier`, which ends in a newline. */
  async #continue(earlier: string, text?: string): Promise<LineRequest> {
    const { shell } = this.#editor;
    const [template] = await shell.variables(["PS2"]);
    const prompt = template?.value ? await shell.expandPrompt(template.value) : "";
    return { prompt, text, continues: earlier, review: (result) => this.#review(earlier, result) };
  }

  #review(earlier: string, result: LineResult): Outcome | Promise<Outcome> {
    if (result.kind !== "line") return earlier ? this.#giveUp(earlier, result) : result;
    const text = earlier + result.text;
    const examine = (): Promise<Outcome> => this.#examine(earlier, result.text);
    const asItIs = (): LineResult => ({ kind: "line", text });
    if (earlier || this.#scan(text) !== "complete") return examine().catch(asItIs);
    const { shell } = this.#editor;
    if (!shell.bash || text.includes("\n") || historyReferences(shell, text).length === 0) return result;
    // `!!` may bring back an unfinished command. The shell itself tells that without a copy of a long history.
    return shell.bash
      .expandHistory(text)
      .then((expanded) =>
        "text" in expanded && this.#scan(expanded.text) === "incomplete" ? examine() : result,
      )
      .catch(asItIs);
  }

  async #examine(earlier: string, entered: string): Promise<Outcome> {
    const { shell } = this.#editor;
    const { options } = shell.facts;
    let text = earlier + entered;
    let verdict = await checkSyntax(shell, text);
    // After a mistake at the end of a line in `[[`, Bash skips one more line, which Readline would read.
    if (verdict?.skipsLine) return { kind: "line", text: `${text}\n` };
    if (!verdict || (!earlier && !this.#isOpen(text, verdict))) return { kind: "line", text };

    // Bash would tell of these only once the command is finished.
    const verifies = options.has("histverify") && verdict.expansions.length > 0;
    if (verdict.failures.length > 0 || verifies) {
      const { kept, again } = await this.#dropUnexpanded(earlier, entered);
      if (kept === "" || again !== undefined) {
        return kept ? this.#continue(kept, again) : { kind: "line", text };
      }
      text = kept.slice(0, -1);
      verdict = await checkSyntax(shell, text);
    }
    if (!verdict || !this.#isOpen(text, verdict)) return { kind: "line", text };

    const commands = text.length > LONGEST_SPLIT ? [] : splitCommands(text, shell.facts);
    const open = commands.pop();
    if (open === undefined || this.#scan(open) !== "incomplete" || commands.join("").trim() === "") {
      return this.#continue(`${text}\n`);
    }
    this.#waiting = `${open}\n`;
    return { kind: "line", text: commands.join("\n") };
  }

  /**
   * Goes through the lines of `entered` as Bash would: one whose history expansion fails is reported and left
   * out. Under `histreedit` or `histverify` a line comes back `again`, with those that follow it.
   */
  async #dropUnexpanded(earlier: string, entered: string): Promise<{ kept: string; again?: string }> {
    const { shell } = this.#editor;
    const { options } = shell.facts;
    const lines = entered.split("\n");
    let kept = earlier;
    let tries = MOST_TRIED;
    let expanded = earlier ? ((await checkSyntax(shell, earlier))?.expansions.length ?? 0) : 0;
    for (const [index, line] of lines.entries()) {
      const refers = historyReferences(shell, line).length > 0 && tries-- > 0;
      const verdict = refers ? await checkSyntax(shell, kept + line) : undefined;
      const [failure] = verdict?.failures ?? [];
      const expansion = verdict?.expansions.slice(expanded) ?? [];
      const rest = lines.slice(index + 1);
      if (failure !== undefined) {
        // With nothing before it, the line goes to Bash, which says so itself.
        if (!kept) break;
        await this.#complain([failure]);
        if (options.has("histreedit")) return { kept, again: [line, ...rest].join("\n") };
      } else if (expansion.length > 0 && options.has("histverify")) {
        return { kept, again: [...expansion, ...rest].join("\n") };
      } else {
        expanded += expansion.length;
        kept += `${line}\n`;
      }
    }
    return { kept };
  }

  /** Ctrl-C or Ctrl-D at `PS2`. */
  async #giveUp(earlier: string, result: LineResult): Promise<LineResult> {
    const { shell } = this.#editor;
    const text = earlier.slice(0, -1);
    if (result.kind === "eof") {
      this.#editor.printAbove("");
      const { unfinished = [], documents = [] } = (await checkSyntax(shell, text)) ?? {};
      await this.#complain([
        ...documents.map(({ warning }) => warning.replace(/ at line \d+/, "")),
        ...unfinished,
      ]);
      // The end of the input also ends a here document, or a line that a backslash continues.
      const ends = documents.length > 0 ? documents.map(({ word }) => word) : [""];
      if (unfinished.length === 0) return { kind: "line", text: earlier + ends.join("\n") };
    }
    const { options } = shell.facts;
    const entries = options.has("cmdhist") ? [text] : text.split("\n");
    for (const entry of entries) await shell.bash?.addHistory(entry);
    return result.kind === "eof" ? { kind: "line", text: (await shell.bash?.failingLine()) ?? "" } : result;
  }

  async #complain(messages: readonly string[]): Promise<void> {
    if (messages.length === 0) return;
    const name = await this.#editor.shell.expandPrompt("\\s");
    this.#editor.printAbove(messages.map((message) => `${name.replace(/^-/, "")}: ${message}`).join("\n"));
  }

  #isOpen(text: string, { unfinished, documents, broken }: Verdict): boolean {
    if (broken) return false;
    // At the end of a file, a backslash that continues the line is no mistake.
    const continued = text.endsWith("\\") && this.#scan(text) === "incomplete";
    return unfinished.length > 0 || documents.length > 0 || continued;
  }

  #scan(text: string): ReturnType<typeof scanStatus> {
    return scanStatus(text, syntaxOptions(this.#editor.shell.facts));
  }
}
