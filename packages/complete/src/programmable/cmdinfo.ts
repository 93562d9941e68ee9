import { styleFromGvalue } from "@keyline/canvas";
import type { Candidate, CompletionRequest, CompletionResult, StandardCompletion } from "@keyline/edit";
import { expand, expandedStart } from "../sources/expand.ts";
import { TypedWord } from "../words/typed.ts";
import type { Invocation, Runner } from "./run.ts";

const LISTS: readonly StandardCompletion[] = [
  "files",
  "directories",
  "commands",
  "variables",
  "users",
  "hosts",
];
/** The fields that Bash gives for each candidate. */
const FIELDS = 5;

/** Whether `invocation` is that of a function written for ble.sh. */
export function isCmdinfo({ specification }: Invocation): boolean {
  return specification.function.startsWith("ble/cmdinfo/complete:");
}

/** What such a function yields. Undefined for nothing, which leaves the word to the other sources. */
export async function completeByCmdinfo(
  runner: Runner,
  request: CompletionRequest,
  invocation: Invocation,
): Promise<CompletionResult | undefined> {
  const { context, text, cursor, purpose } = request;
  const from = context.words[context.index]?.from ?? context.from;
  const typed = new TypedWord(text.slice(from, cursor), from);
  const [value = "", start] = await Promise.all([expand(request, typed), expandedStart(request, typed)]);
  // It gets whole shell words, whatever `COMP_WORDBREAKS` holds.
  const whole = { ...invocation, word: typed.source, breaks: "", value };
  const { texts } = await runner.run(request, whole, purpose === "auto");
  const candidates: Candidate[] = [];
  const also: StandardCompletion[] = [];
  for (let at = 0; at < texts.length; at += FIELDS) {
    const [form, word = "", suffix, description, packed = ""] = texts.slice(at, at + FIELDS);
    if (form === "list") {
      also.push(...LISTS.filter((name) => name === word));
      continue;
    }
    const raw = form === "code";
    candidates.push({
      text:
        !raw && start && word.startsWith(start.value) ? start.name + word.slice(start.value.length) : word,
      raw,
      kind: form === "file" ? "file" : undefined,
      suffix,
      description: description || undefined,
      style: /^\d+$/.test(packed) ? styleFromGvalue(BigInt(packed)) : undefined,
    });
  }
  if (candidates.length === 0 && also.length === 0) return undefined;
  return { candidates, from, also, fallback: ["default"], matched: true, exclusive: true };
}
