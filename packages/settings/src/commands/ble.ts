import { type Key, KeyNotationError, keyEvent, keysOf, parseKeys } from "@keyline/decoder";
import { UserError } from "@keyline/edit";
import type { Report } from "./report.ts";

const SUBCOMMANDS =
  "opt hook bind face sabbrev import palette attach detach reload update summary version help";

/** ble.sh's bit for each modifier in a key's number. */
const BITS: Readonly<Record<string, number>> = { A: 22, s: 23, H: 24, S: 25, C: 26, M: 27 };
const CHARACTERS: Readonly<Record<string, number>> = { TAB: 9, RET: 13, ESC: 27, SP: 32, DEL: 127 };

/** The number of `key`. One that is no character has no fixed number, and stands for itself. */
function numberOf(key: Key): string {
  const [, modifiers = "", base = ""] = /^((?:[AsHSCM]-)*)(.+)$/s.exec(key) ?? [];
  const code = [...base].length === 1 ? base.codePointAt(0) : CHARACTERS[base];
  if (code === undefined) return key;
  return String(
    [...modifiers].reduce((sum, letter) => sum | (letter === "-" ? 0 : 1 << (BITS[letter] ?? 0)), code),
  );
}

function keysNumbered(words: readonly string[]): Key[] {
  const numbers = words.flatMap((word) => word.split(/\s+/)).filter(Boolean);
  return numbers.flatMap((word) => parseKeys(/^\d+$/.test(word) ? `keys:${word}` : word));
}

/** Answers for `ble` and its kin what the shell cannot: help, mistakes, and the `ble-decode-*` commands. */
export function ble(report: Report): Promise<void> {
  const { editor } = report.api;
  const [name = "", ...args] = report.call.args;
  const answer = (text: string): void => {
    report.run = { code: "ret=$1", args: [text] };
  };
  return report.attempt(() => {
    try {
      if (name === "help") report.print(report.say("bleHelp"));
      else if (name === ":kbd") answer(parseKeys(args.join(" ")).map(numberOf).join(" "));
      else if (name === ":unkbd") answer(keysNumbered(args).join(" "));
      else if (name === ":key") editor.feed(keysNumbered(args).map(keyEvent));
      else if (name === ":char") editor.feed(parseKeys(`chars:${args.join(" ")}`).map(keyEvent));
      else if (name === ":byte") editor.feed(keysOf(Buffer.from(args.map(Number)).toString()));
      else if (name === ":append") appendAtNextPrompt(report, args.join(" "));
      else report.complain(report.unknown("unknownSubcommand", name, SUBCOMMANDS.split(" ")).message, 2);
    } catch (error) {
      throw error instanceof KeyNotationError
        ? new UserError(report.say("unknownKey", { name: error.word }))
        : error;
    }
  });
}

function appendAtNextPrompt({ api }: Report, line: string): void {
  const once = api.on("prompt", () => {
    once.dispose();
    const { text } = api.editor.state;
    const insert = `${text === "" || text.endsWith("\n") ? "" : "\n"}${line}`;
    api.editor.dispatch({
      changes: { from: text.length, to: text.length, insert },
      cursor: text.length + insert.length,
    });
  });
}
