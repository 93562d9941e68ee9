import { operandPath, syntaxOptions } from "@keyline/edit";
import { type Call, parseWord, type Word } from "@keyline/syntax";
import { commandLook, wrappedLook } from "./commands.ts";
import { expand } from "./expand.ts";
import { fileLook, targetLook } from "./files.ts";
import { ERROR, type Look, type Mark, type WordContext } from "./word-context.ts";

/** Where the file name starts in `word`: after the `=` of an assignment, `--file=x` or `if=x`. */
function nameStart(word: Word): number {
  if (word.assigns) return word.assigns.valueFrom - word.from;
  return word.role === "argument" ? (/^[\w-]+=/.exec(word.text)?.[0].length ?? 0) : 0;
}

/**
 * The marks of `word`, which names a command or perhaps a file. `command` has the words that say how to read a
 * path. `wrapped` is the call that the word names, if a wrapper runs it.
 */
export async function wordMarks(
  word: Word,
  context: WordContext,
  command: readonly string[],
  wrapped?: Call,
): Promise<Mark[]> {
  const from = nameStart(word);
  const settings = syntaxOptions(context.facts);
  const parts = from === 0 || word.assigns ? word.parts : parseWord(word.text.slice(from), settings);
  const expansion = await expand(parts, context);
  if (!expansion) return [];
  const [value = "", second] = expansion.values;
  if (expansion.unmatched && context.facts.options.has("failglob")) return [{ from, look: ERROR }];
  const operandLook = async (name: string): Promise<Look | undefined> =>
    fileLook(
      command.length > 0 && name !== ""
        ? await operandPath(context.facts, command, name, context.request)
        : name,
      context,
    );
  let look: Look | undefined;
  if (wrapped) look = await wrappedLook(value, wrapped, context);
  else if (word.role === "command") look = await commandLook(value, context);
  else if (word.role !== "redirection") look = await operandLook(value);
  else if (second !== undefined) return [{ from, look: ERROR }];
  else look = await targetLook(value, word.operator ?? "", context);

  // The folder of a path is shown as one even while the rest is still being typed.
  const rest = word.text.lastIndexOf("/") + 1;
  const whole =
    rest <= from + (word.text[from] === "/" ? 1 : 0) ||
    (look && (rest === word.text.length || look.face === "filename_url"));
  if (whole || parts.some(({ kind }) => kind === "brace")) return [{ from, look }];
  const folder = await operandLook(value.slice(0, value.lastIndexOf("/") + 1));
  if (!folder) return [{ from, look }];
  return [
    { from, look: folder },
    { from: rest, look },
  ];
}
