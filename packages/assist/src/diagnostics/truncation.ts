import { absolutePath, files, type Range, type StructureWord } from "@keyline/edit";
import { parseWord } from "@keyline/syntax";
import { type CheckContext, type Finding, written } from "./check-context.ts";

/** Commands that do not read the files that their arguments name. */
const NOT_READERS =
  /^(echo|printf|ls|stat|find|du|date|seq|touch|which|type|man|basename|dirname|realpath|readlink|mkdir|rm|test|\[|:)$/;
/** Commands whose first operand is a pattern or a program, unless an option gave that. */
const SCRIPTED = /^([ef]?grep|rg|sed|[gm]?awk|jq)$/;
/** Words of one command that are looked for on the disk. */
const MOST_INPUTS = 50;

const within = (inner: Range, outer: Range): boolean => outer.from <= inner.from && inner.to <= outer.to;

/** What runs while `target` is open: its command, or the pipeline that the command is a part of. */
function scopeOf({ parts }: CheckContext, target: StructureWord): Range | undefined {
  const [command, parent] = parts.commands.filter((each) => within(target, each)).reverse();
  const pipeline = parts.pipelines.findLast((each) => within(target, each));
  return pipeline && command && within(command, pipeline) && (!parent || within(pipeline, parent))
    ? pipeline
    : command;
}

/** The words in `scope` that may name a file which is read. */
function inputsIn({ parts, text }: CheckContext, scope: Range): StructureWord[] {
  const words = parts.words.filter((word) => within(word, scope));
  const isScript = (word: StructureWord): boolean => {
    const siblings = words.filter(
      ({ role, command }) => role === "argument" && command?.from === word.command?.from,
    );
    const given = siblings.some(({ value }) => /^(-\w*[ef]|--(regexp|file|expression))/.test(value ?? ""));
    return !given && siblings.find(({ from }) => text[from] !== "-") === word;
  };
  return words.filter((word) => {
    // A command substitution has ended before the redirection is made.
    if (words.some((outer) => outer !== word && within(word, outer) && !text.startsWith("<(", outer.from)))
      return false;
    if (word.role === "redirection") return word.operator === "<";
    const name = word.command?.value ?? "";
    return word.role === "argument" && !NOT_READERS.test(name) && !(SCRIPTED.test(name) && isScript(word));
  });
}

/** The path that `word` names, where that is known without running anything. */
async function pathOf(context: CheckContext, word: StructureWord): Promise<string | undefined> {
  const { shell } = context.editor;
  let path = "";
  for (const part of parseWord(written(context, word))) {
    let piece = part.kind === "literal" ? part.value : undefined;
    if (part.kind === "tilde" && part.user === "") piece = shell.facts.variables.get("HOME");
    // Reading RANDOM would move a seeded sequence on.
    if (part.kind === "variable" && /^(?!RANDOM$)[A-Za-z_]/.test(part.name))
      piece = (await shell.variables([part.name], { limit: 4096, signal: context.signal }))[0]?.value;
    if (piece === undefined) return undefined;
    path += piece;
  }
  return absolutePath(shell.facts.directory, path);
}

async function readsTarget(context: CheckContext, target: StructureWord, scope: Range): Promise<boolean> {
  const { parts, signal } = context;
  const inputs = inputsIn(context, scope).slice(0, MOST_INPUTS);
  const bare = (word: StructureWord): string => word.value ?? written(context, word).replaceAll('"', "");
  const same = inputs.some((word) => bare(word) === bare(target));
  // What a loop's variable or a path after `cd` will name cannot be looked up now.
  const later = parts.words.some(
    ({ role, value, from }) =>
      from < scope.from &&
      (role === "command"
        ? /^(cd|pushd)$/.test(value ?? "")
        : role === "for-variable" && bare(target).includes("$")),
  );
  const path = await pathOf(context, target);
  if (path?.startsWith("/dev/")) return false;
  if (later || path === undefined) return same;
  const file = await files.seenBy(context.editor.shell.facts).stat(path, { signal });
  if (!file?.isFile()) return false;
  for (const word of inputs) {
    const other = await pathOf(context, word);
    const input =
      other === undefined
        ? undefined
        : await files.seenBy(context.editor.shell.facts).stat(other, { signal });
    if (input?.ino === file.ino && input.dev === file.dev) return true;
  }
  return false;
}

/** Finds `sort f > f`, in which Bash empties the file before the command starts. */
export async function truncation(context: CheckContext): Promise<Finding | undefined> {
  const guarded = context.editor.shell.facts.options.has("noclobber");
  for (const target of context.parts.words) {
    const { role, operator = "" } = target;
    const empties = operator === ">|" || (!guarded && (operator === ">" || operator === "&>"));
    const scope = role === "redirection" && empties ? scopeOf(context, target) : undefined;
    if (!scope || !(await readsTarget(context, target, scope))) continue;
    const text = context.say("truncation", { operator, file: written(context, target) });
    return { hint: { text, face: "syntax_hint_error" } };
  }
  return undefined;
}
