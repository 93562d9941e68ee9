import { type LineRequest, type LineResult, type ShellFacts, syntaxOptions } from "@keyline/edit";
import { scanStatus } from "@keyline/syntax";

/** The status of a command that Ctrl-C ended. */
export const INTERRUPTED = 130;

/** Cuts `text` at the newlines after which Bash would run what it has read. */
export function splitCommands(text: string, facts: ShellFacts): string[] {
  const commands: string[] = [];
  let open: string | undefined;
  for (const line of text.split("\n")) {
    open = open === undefined ? line : `${open}\n${line}`;
    if (scanStatus(open, syntaxOptions(facts)) === "incomplete") continue;
    commands.push(open);
    open = undefined;
  }
  return open === undefined ? commands : [...commands, open];
}

/**
 * Before 5.1, Bash runs `PROMPT_COMMAND` between the commands of one buffer, and the next would run with the
 * terminal taken away for the hand-over. Those versions get one command at each prompt.
 */
export class CommandsInTurn {
  #waiting: string[] = [];

  get waiting(): boolean {
    return this.#waiting.length > 0;
  }

  /** The next waiting command, or else the result of `edit`. */
  async next(facts: ShellFacts, request: LineRequest, edit: () => Promise<LineResult>): Promise<LineResult> {
    if (facts.version[0] * 100 + facts.version[1] >= 501) return edit();
    if (facts.status === INTERRUPTED || request.text) this.#waiting = [];
    if (this.#waiting.length === 0) {
      const result = await edit();
      if (result.kind !== "line" || !result.text.includes("\n")) return result;
      this.#waiting = splitCommands(result.text, facts);
    }
    return { kind: "line", text: this.#waiting.shift() ?? "" };
  }
}
