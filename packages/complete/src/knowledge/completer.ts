import { basename } from "node:path";
import { requireBash } from "@keyline/edit";
import { parseSpecification } from "../programmable/specification.ts";
import type { Inquiry } from "./inquiry.ts";

const PRINT_FUNCTIONS = 'builtin declare -f -- "$@" 2>/dev/null';

/** What `complete` has registered for a command. */
export interface Completer {
  /** Its function, or the empty string. */
  readonly name: string;
  /** The code of that function, and of those that Cobra has it call. */
  readonly code: string;
}

/** The completer of `program`, which is the command at the cursor. */
export async function completerOf(
  { request, shell }: Inquiry,
  program: string,
): Promise<Completer | undefined> {
  const { context, signal } = request;
  if (!shell.bash) return undefined;
  const typed = context.words[0]?.text ?? "";
  // It may be registered for an alias alone.
  const names = [...(shell.facts.aliases.get(typed) === program ? [typed] : []), program, basename(program)];
  const { printed } = await requireBash(shell).specifications(names, signal);
  const name = printed.slice(-names.length).map(parseSpecification).find(Boolean)?.function;
  if (!name) return name === undefined ? undefined : { name, code: "" };
  const stem = `__${name.replace(/^__start_/, "")}`;
  const functions = [name, `${stem}_get_completion_results`, `${stem}_handle_go_custom_completion`];
  return { name, code: (await shell.capture(PRINT_FUNCTIONS, functions, { signal })).output };
}

/** Whether a completer is one of bash-completion's that know only the options which `--help` mentions. */
export function skimsHelp({ name, code }: Completer): boolean {
  return name.endsWith("_longopt") || /\b_(?:parse|comp_compgen)_(?:help|usage)\b/.test(code);
}
