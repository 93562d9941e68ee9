import { requireBash, type Shell, syntaxOptions } from "@keyline/edit";
import { singleQuoted } from "@keyline/syntax";

/** Milliseconds after which Bash's opinion is done without. */
const PATIENCE = 2000;
/** A history reference that cannot reach beyond the newest entry. */
const NEWEST_ONLY = /^[!$*^:#]/;
const ENDS_EARLY = /unexpected (EOF while|end of file|token `EOF')/;
const BAD_EXPANSION =
  /: (event not found|bad word specifier|substitution failed|unrecognized history modifier|no previous substitution)$/;

/** What Bash makes of a text. Messages lack the shell's name and the line number. */
export interface Verdict {
  /** Bash's complaints about a text that ends inside a construct; empty when it does not. */
  readonly unfinished: readonly string[];
  /** The warning for each here document that is still open, with the word that ends it. */
  readonly documents: readonly { readonly warning: string; readonly word: string }[];
  /** Whether it has a syntax error that no further line can mend. */
  readonly broken: boolean;
  /** Whether that error is a newline inside `[[`. */
  readonly skipsLine: boolean;
  /** Why lines failed in history expansion. Bash skips those. */
  readonly failures: readonly string[];
  /** The lines that history expansion changed, as changed. */
  readonly expansions: readonly string[];
}

/** What follows each character of `text` that may start a history expansion. */
export function historyReferences(shell: Shell, text: string): string[] {
  const { options, variables } = shell.facts;
  const [event, quick] = variables.get("histchars") ?? "!^";
  if (!event || !options.has("histexpand") || !options.has("history")) return [];
  const references: string[] = [];
  for (let at = text.indexOf(event); at >= 0; at = text.indexOf(event, at + 1)) {
    const next = text.charAt(at + 1);
    if (/[^\s=]/.test(next)) references.push(next === event ? "!" : next);
    if (next === event) at++;
  }
  if (quick && (text.startsWith(quick) || text.includes(`\n${quick}`))) references.push("!");
  return references;
}

/** Commands that give another Bash as much of the history list as `references` can reach. */
async function copyHistory(shell: Shell, references: readonly string[]): Promise<string[]> {
  const add = (entry: string): string => `history -s -- ${singleQuoted(entry)}`;
  if (references.every((next) => NEWEST_ONLY.test(next))) return shell.history.entries.slice(-1).map(add);
  const [[next]] = await Promise.all([shell.variables(["HISTCMD"]), shell.history.load()]);
  const { entries } = shell.history;
  // Entries that `HISTSIZE` has pushed out still count in the numbers of the others.
  const lost = Math.max(0, (Number(next?.value) || 0) - 1 - entries.length);
  return [`for ((n = 0; n < ${lost}; n++)); do history -s :; done`, ...entries.map(add)];
}

/** Commands that make another Bash read `text` as the user's would. */
async function prelude(shell: Shell, text: string): Promise<string[]> {
  const { extglob, aliases, histchars, interactiveComments, posix } = syntaxOptions(shell.facts);
  const references = historyReferences(shell, text);
  const lines = references.length > 0 ? await copyHistory(shell, references) : [];
  // One line, which Bash has read before any of it takes effect.
  const settings = [
    ...[...(aliases ?? [])].map(([name, value]) => `alias -- ${singleQuoted(`${name}=${value}`)} 2>&-`),
    aliases && "shopt -s expand_aliases",
    extglob && "shopt -s extglob",
    !interactiveComments && "shopt -u interactive_comments",
    posix && "set -o posix",
    histchars !== undefined && `histchars=${singleQuoted(histchars)}`,
    references.length > 0 && "unset HISTFILE; HISTSIZE=-1; set -o history -H",
    "set -n",
  ];
  return [...lines, settings.filter(Boolean).join("; ")];
}

function readVerdict(stderr: string): Verdict {
  const lines = stderr.split("\n").slice(0, -1);
  const label = /^check: (?:line \d+: )?/;
  const messages = lines.filter((line) => label.test(line)).map((line) => line.replace(label, ""));
  const documents = messages.flatMap((warning) => {
    const word = /^warning: here-document .* \(wanted `(.*)'\)$/.exec(warning)?.[1];
    return word === undefined ? [] : [{ warning, word }];
  });
  const failures = messages.filter((message) => BAD_EXPANSION.test(message));
  const errors = messages.filter(
    (message) => !message.startsWith("warning: ") && !failures.includes(message),
  );
  // After a real mistake Bash may go on to complain of the end as well.
  const unfinished = ENDS_EARLY.test(errors[0] ?? "") ? errors : [];
  const expansions = lines.filter((line) => !label.test(line));
  const broken = errors.length > unfinished.length;
  const skipsLine = /`newline'.*conditional/.test(errors[0] ?? "");
  return { unfinished, documents, broken, skipsLine, failures, expansions };
}

/**
 * Has a separate Bash read `text` and run none of it; undefined when it cannot be asked. It has to be a
 * separate one: an interactive shell ignores `set -n`, and so do its subshells.
 */
export async function checkSyntax(shell: Shell, text: string): Promise<Verdict | undefined> {
  const [{ spawn }, bash, settings] = await Promise.all([
    import("node:child_process"),
    requireBash(shell).program(),
    prelude(shell, text),
  ]);
  // Without a locale the messages are English, and no byte of UTF-8 has a meaning.
  const env = { PATH: shell.facts.variables.get("PATH") };
  const child = spawn(bash, ["--norc", "-p", "-s"], {
    argv0: "check",
    env,
    stdio: ["pipe", "ignore", "pipe"],
    timeout: PATIENCE,
    killSignal: "SIGKILL",
  });
  return new Promise((resolve) => {
    let stderr = "";
    child.on("error", () => resolve(undefined));
    child.on("close", (status) => resolve(status === null ? undefined : readVerdict(stderr)));
    child.stderr?.setEncoding("utf8").on("data", (part: string) => {
      stderr += part;
    });
    // Bash stops reading at the first mistake.
    child.stdin?.on("error", () => {}).end(`${settings.join("\n")}\n${text.replaceAll("\0", "")}\n`);
  });
}
