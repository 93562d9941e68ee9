import type { ReadOutcome } from "@keyline/bash";
import type { Editor, LineRequest, LineResult, Reply } from "@keyline/edit";
import { placeAfterOutput } from "./prompt.ts";
import type { ControllingTerminal } from "./terminal.ts";

/** Stands in for NUL, which a here-string cannot hold. */
const SEPARATOR = "\x1e";
const VARIABLE = /^[A-Za-z_]\w*(\[.+\])?$/s;
const SECONDS = /^(\d+\.?\d*|\.\d+)$/;
const LONGEST_TIMER = 2 ** 31 - 1;

/** A call of `read`: the value of each option that was given, and the variables. */
interface ReadCall {
  readonly options: ReadonlyMap<string, string>;
  readonly names: readonly string[];
}

/** Undefined for arguments that Bash refuses. Of `-n` and `-N`, the last gives the count `n`. */
function parseCall(args: readonly string[], switches: string): ReadCall | undefined {
  const options = new Map<string, string>();
  const rest = [...args];
  while (/^-./s.test(rest[0] ?? "")) {
    const word = rest.shift() ?? "";
    if (word === "--") break;
    for (let at = 1; at < word.length; at++) {
      const letter = word.charAt(at);
      if (switches.includes(letter)) {
        options.set(letter, "");
        continue;
      }
      const value = "adinNptu".includes(letter) ? word.slice(at + 1) || rest.shift() : undefined;
      if (value === undefined) return undefined;
      options.set(letter, value);
      if (letter === "N") options.set("n", value);
      break;
    }
  }
  return { options, names: rest };
}

/** Whether the call waits for the user on one of `terminals`, and Bash would have nothing to object. */
function isEditable({ options, names }: ReadCall, terminals: readonly string[]): boolean {
  const positive = (letter: string, form: RegExp): boolean => {
    const value = options.get(letter);
    return value === undefined || (form.test(value) && Number(value) > 0);
  };
  return (
    (options.has("e") || options.has("E")) &&
    terminals.includes(options.get("u") ?? "0") &&
    positive("n", /^\d{1,9}$/) &&
    positive("t", SECONDS) &&
    !/^[^\0-\x7f]/.test(options.get("d") ?? "") &&
    [options.get("a") ?? "a", ...names].every((name) => VARIABLE.test(name))
  );
}

/** How many characters `read` takes from `input`, and whether it has met the delimiter. */
function consume(
  input: string,
  raw: boolean,
  delimiter: string | undefined,
): { count: number; ended: boolean } {
  let count = 0;
  let escaped = false;
  for (const character of input) {
    if (!escaped && character === delimiter) return { count, ended: true };
    if (escaped ? character !== "\n" : raw || character !== "\\") count++;
    escaped = !escaped && !raw && character === "\\";
  }
  return { count, ended: false };
}

/**
 * Has the user edit the reply to `read` with `args`. Undefined when the call is Bash's own affair.
 * `terminals` are the descriptors that lead to the editor's terminal; `resumed` replaces the text of `-i`.
 */
export async function editReply(
  editor: Editor,
  terminal: ControllingTerminal,
  args: readonly string[],
  terminals: readonly string[],
  resumed: string | undefined,
): Promise<ReadOutcome | undefined> {
  const { version, variables } = editor.shell.facts;
  const call = parseCall(args, version[0] * 100 + version[1] >= 503 ? "ersE" : "ers");
  if (!call || !isEditable(call, terminals)) return undefined;
  const { options, names } = call;
  const [raw, exact] = [options.has("r"), options.has("N")];
  const limit = Number(options.get("n") ?? Infinity);
  const key = (options.get("d") ?? "\n").charAt(0) || "\0";
  const delimiter = key === "\0" ? SEPARATOR : key;
  let input = "";
  let draft = "";
  let timedOut = false;

  const progress = (): ReturnType<typeof consume> => consume(input, raw, exact ? undefined : delimiter);
  const request = (text = options.get("i")): LineRequest => {
    const length = limit - progress().count;
    const reply: Reply = {
      secret: options.has("s"),
      delimiter: exact ? "" : key,
      length: Number.isFinite(length) ? length : undefined,
    };
    const review = (result: LineResult): LineRequest | LineResult => {
      draft = editor.state.text;
      if (result.kind !== "line") return result;
      input += result.text + ([...result.text].length < length ? delimiter : "");
      const { count, ended } = progress();
      return ended || count >= limit ? result : request();
    };
    return { prompt: options.get("p") ?? "", text, reply, review };
  };

  const seconds = Number(options.get("t") ?? variables.get("TMOUT"));
  const expire = (): void => {
    timedOut = true;
    editor.cancel({ kind: "eof" });
  };
  const first = await placeAfterOutput(editor, terminal, request(resumed));
  const timer = seconds > 0 ? setTimeout(expire, Math.min(seconds * 1000, LONGEST_TIMER)) : undefined;
  const { kind } = await editor.readLine(first).finally(() => clearTimeout(timer));

  if (kind === "interrupt") return { end: kind, input: draft, args: [] };
  const count = String(Math.min(limit, progress().count));
  const array = options.get("a");
  return {
    end: kind === "eof" && timedOut ? "timeout" : kind,
    input: input + delimiter,
    args: [
      ...(raw ? ["-r"] : []),
      ...(array === undefined ? [] : ["-a", array]),
      ...(exact ? ["-N", count] : ["-d", delimiter]),
      ...(!exact && Number.isFinite(limit) ? ["-n", String(limit)] : []),
      "--",
      ...names,
    ],
  };
}
