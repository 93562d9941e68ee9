// Generated completers ask their program for candidates, and drop the descriptions that it gives to other
// shells. The same question, asked as those shells do, runs nothing that the user's completer has not just run.
import type { Candidate } from "@keyline/edit";
import { completerOf } from "../knowledge/completer.ts";
import type { Inquiry } from "../knowledge/inquiry.ts";
import { plainWords } from "../knowledge/position.ts";
import { records } from "../knowledge/values/kind.ts";

/** The command line as a program is told of it. */
interface Question {
  readonly program: string;
  /** The arguments, ending with the word at the cursor. */
  readonly args: readonly string[];
  /** The name and code of the registered completer. */
  readonly completer: string;
  readonly code: string;
}

/** Gives pairs of a word and its description, or undefined when the completer is not of its kind. */
type Protocol = (inquiry: Inquiry, question: Question) => Promise<string[][] | undefined>;

const quoted = (words: readonly string[]): string =>
  words.map((word) => word.replace(/[^\w@%+=:,./-]/g, "\\$&")).join(" ");

const cobra: Protocol = async (inquiry, { program, args, completer, code }) =>
  completer.startsWith("__start_") && /\s__complete(?:NoDesc)?\s/.test(code)
    ? records(await inquiry.run(program, ["__complete", ...args]), "\t")
    : undefined;

const click: Protocol = async (inquiry, { program, args, code }) => {
  const variable = /\b(_\w+_COMPLETE)=bash_complete \$1/.exec(code)?.[1];
  if (!variable) return undefined;
  const words = { COMP_WORDS: quoted([program, ...args]), COMP_CWORD: String(args.length) };
  const printed = await inquiry.run(program, [], { ...words, [variable]: "zsh_complete" });
  const answers = printed.matchAll(/^plain\n(.*)\n(.*)/gm);
  return Array.from(answers, ([, word = "", text = ""]) => [
    word.replaceAll("\\:", ":"),
    text === "_" ? "" : text,
  ]);
};

const argcomplete: Protocol = async (inquiry, { program, args, completer, code }) => {
  // One that was registered with a script of its own runs that, and not the command.
  if (completer !== "_python_argcomplete" || !code.includes("_ARGCOMPLETE=1") || /script="[^"]/.test(code))
    return undefined;
  const line = quoted([program, ...args]);
  const printed = await inquiry.run("/bin/sh", ["-c", 'exec "$0" 8>&1 9>/dev/null >/dev/null', program], {
    COMP_LINE: line,
    COMP_POINT: String([...line].length),
    _ARGCOMPLETE: "1",
    _ARGCOMPLETE_SHELL: "fish",
    _ARGCOMPLETE_IFS: "\n",
    _ARGCOMPLETE_DFS: "\t",
    _ARGCOMPLETE_SUPPRESS_SPACE: "1",
  });
  return records(printed, "\t");
};

const clap: Protocol = async (inquiry, { program, args, code }) => {
  const [, variable, runs] = /\b(\w+)="bash"[\s\\]+"?([^\s"]+)"? -- /.exec(code) ?? [];
  if (!variable || !runs || !code.includes("_CLAP_COMPLETE_INDEX")) return undefined;
  return records(await inquiry.run(runs, ["--", program, ...args], { [variable]: "fish" }), "\t");
};

const yargs: Protocol = async (inquiry, { program, args, code }) => {
  const runs = /[(\s]"?([\w./@+-]+)"? --get-yargs-completions /.exec(code)?.[1];
  if (!runs) return undefined;
  const printed = await inquiry.run(runs, ["--get-yargs-completions", program, ...args], { ZSH_NAME: "zsh" });
  return records(printed, /(?<!\\):(.*)/).map(([word = "", text = ""]) => [
    word.replaceAll("\\:", ":"),
    text,
  ]);
};

async function questionAt(inquiry: Inquiry): Promise<Question | undefined> {
  const [program, ...args] = plainWords(inquiry);
  if (program === undefined) return undefined;
  const { name, code } = (await completerOf(inquiry, program)) ?? {};
  return name && code
    ? { program, args: [...args, inquiry.request.prefix], completer: name, code }
    : undefined;
}

/** Describes `candidates` by the program's own words, if its completer shows that it speaks a known protocol. */
export async function describeByProtocol(
  inquiry: Inquiry,
  candidates: readonly Candidate[],
): Promise<(string | undefined)[] | undefined> {
  const question = await questionAt(inquiry);
  if (!question) return undefined;
  for (const protocol of [cobra, click, argcomplete, clap, yargs]) {
    const pairs = await protocol(inquiry, question);
    if (!pairs) continue;
    const bare = (word: string): string =>
      word
        .trimEnd()
        .replace(/=$/, "")
        .replace(/^--[\w-]+=/, "");
    const known = new Map(pairs.map(([word = "", description]) => [bare(word), description]));
    const lead = /^.*:/s.exec(inquiry.request.prefix)?.[0] ?? "";
    return candidates.map(({ text }) => known.get(bare(text)) || known.get(lead + bare(text)) || undefined);
  }
  return undefined;
}
