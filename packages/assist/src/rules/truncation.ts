import type { CheckedLine, Range } from "@keyline/edit";
import type { Word } from "@keyline/syntax";
import { within } from "../expansion/line-scope.ts";
import { type Check, GRAVE, programOf, scriptOf, soleValue } from "./reading.ts";

/** Commands that do not read the files that their arguments name. */
const NOT_READERS =
  /^(echo|printf|ls|stat|find|du|date|seq|touch|which|type|man|basename|dirname|realpath|readlink|mkdir|rm|test|\[|:|ssh|scp|docker|podman)$/;
/** Words of one command that are looked for on the disk. */
const MOST_INPUTS = 50;

/** What runs while `target` is open: its command, or the pipeline that the command is a part of. */
function scopeOf({ syntax }: CheckedLine, target: Word): Range | undefined {
  const [command, parent] = syntax.commands.filter((each) => within(target, each)).reverse();
  const pipeline = syntax.pipelines.findLast((each) => within(target, each));
  return pipeline && command && within(command, pipeline) && (!parent || within(pipeline, parent))
    ? pipeline
    : command;
}

/** The words in `scope` that may name a file which is read. */
function inputsIn(line: CheckedLine, scope: Range): Word[] {
  const words = line.syntax.words.filter((word) => within(word, scope));
  const read = line.calls
    .filter((call) => within(call.name, scope) && !call.moved && !NOT_READERS.test(programOf(line, call)))
    .flatMap((call) => {
      const script = scriptOf(line, call);
      return call.args.filter((word) => word !== script);
    });
  return [
    ...read,
    ...words.filter(({ role, operator }) => role === "redirection" && operator === "<"),
  ].filter(
    // A command substitution has ended before the redirection is made.
    (word) => !words.some((outer) => outer !== word && within(word, outer) && !outer.text.startsWith("<(")),
  );
}

async function readsTarget(line: CheckedLine, target: Word, scope: Range): Promise<boolean> {
  const inputs = inputsIn(line, scope).slice(0, MOST_INPUTS);
  const path = await soleValue(line, target);
  if (path?.startsWith("/dev/")) return false;
  const file = path === undefined ? undefined : await line.identity(path, target.from);
  // What a loop's variable or a path after `cd` will name cannot be looked up now.
  const bare = ({ value, text }: Word): string => value ?? text.replaceAll('"', "");
  if (file === undefined)
    return inputs.some((word) => bare(word) === bare(target) && !/\$\(|`/.test(word.text));
  for (const word of file ? inputs : []) {
    for (const other of (await line.expand(word))?.slice(0, MOST_INPUTS) ?? []) {
      if ((await line.identity(other, word.from)) === file) return true;
    }
  }
  return false;
}

/** `sort f > f`, in which Bash empties the file before the command starts. */
export const emptiedInput: Check = async (line, say) => {
  const guarded = line.editor.shell.facts.options.has("noclobber");
  for (const target of line.syntax.words) {
    const { role, operator = "" } = target;
    const empties = operator === ">|" || (!guarded && (operator === ">" || operator === "&>"));
    const scope = role === "redirection" && empties ? scopeOf(line, target) : undefined;
    if (scope && (await readsTarget(line, target, scope)))
      return { text: say("truncation", { operator, file: target.text }), face: GRAVE, range: target };
  }
  return undefined;
};
