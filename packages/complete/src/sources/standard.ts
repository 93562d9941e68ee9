import type { Candidate, Offset, StandardCompletion } from "@keyline/edit";
import type { Group } from "../completion/matches.ts";
import type { Place } from "../completion/place.ts";
import { argumentKind, commandWords } from "./arguments.ts";
import { type FileChoice, files, respeltFiles } from "./files.ts";
import { globMatches } from "./globs.ts";
import { historyWords } from "./history-words.ts";
import { arrayKeys, commandNames, functions, keywords, names } from "./names.ts";

/** Makes candidates. A stage is only run when those before it had no match. */
export type Stage = () => Promise<readonly Group[]>;

type Make = () => Promise<readonly Candidate[]> | readonly Candidate[];

/** One stage of all that `lists` make for the text from `from` on. */
function stage(from: Offset, ...lists: Make[]): Stage {
  return () => Promise.all(lists.map(async (make) => ({ from, candidates: await make() })));
}

function fileStage(place: Place, from: Offset, choice: FileChoice): Stage {
  return stage(from, () => files(place, from, choice));
}

function spellingStage(place: Place, from: Offset, choice: FileChoice): Stage {
  return async () => [{ from, candidates: await respeltFiles(place, from, choice), matched: true }];
}

function globStage(place: Place, from: Offset, tail = ""): Stage {
  return async () => [{ from, candidates: await globMatches(place, place.typed(from), tail), matched: true }];
}

function commandStages(place: Place, from: Offset): Stage[] {
  const { name } = place.typed(from);
  if (name.includes("/")) {
    return [
      stage(
        from,
        () => files(place, from, "executables"),
        () => functions(place, from),
      ),
      spellingStage(place, from, "executables"),
    ];
  }
  if (place.settings.shopt("no_empty_cmd_completion") && name === "") return [];
  const directories = (): Promise<Candidate[]> => files(place, from, "directories");
  const commands: Make[] = [() => commandNames(place, from), () => keywords(place)];
  if (place.settings.shopt("autocd")) return [stage(from, ...commands, directories)];
  return [stage(from, ...commands), stage(from, directories)];
}

/** What Bash tries before file names, where the word's look decides: `~user`, `@host` and patterns. */
function shapeStages(place: Place, from: Offset): Stage[] {
  const typed = place.typed(from);
  const stages: Stage[] = [];
  if (/^~[^/]*$/.test(typed.source)) {
    stages.push(stage(from + 1, () => names(place, "user", { suffix: "/" })));
  }
  const host = place.settings.shopt("hostcomplete") ? place.afterLast("@", from) : undefined;
  if (host !== undefined && !typed.name.includes("/"))
    stages.push(stage(host, () => names(place, "hostname")));
  if (typed.isPattern && place.purpose !== "auto") stages.push(globStage(place, from));
  return stages;
}

/** Files for the whole word, and then for what follows its last `=` or `:`, as in `--file=x` and `PATH=a:b`. */
function pathStages(place: Place, from: Offset): Stage[] {
  const tail = place.afterLast("=:", from);
  const starts = tail === undefined ? [from] : [from, tail];
  return starts.flatMap((start) => [
    fileStage(place, start, "all"),
    ...shapeStages(place, start),
    spellingStage(place, start, "all"),
  ]);
}

function defaultStages(place: Place, from: Offset): Stage[] {
  const { role, word } = place.context;
  const variables = (extra?: Partial<Candidate>): Stage => stage(from, () => names(place, "variable", extra));
  switch (role) {
    case "command":
      return [...commandStages(place, from), ...shapeStages(place, from)];
    case "argument": {
      const words = commandWords(place);
      if (words.length === 0) return commandStages(place, from);
      const kind = argumentKind(place, from, words);
      if (!kind) return pathStages(place, from);
      return [
        stage(from, kind.candidates),
        ...(kind.alone ? shapeStages : pathStages)(place, from),
        ...(kind.directories ? [spellingStage(place, from, "directories")] : []),
      ];
    }
    case "variable":
    case "for-variable":
      return [variables()];
    case "arithmetic":
      return [variables({ suffix: "" })];
    case "subscript":
      return [stage(from, () => arrayKeys(place)), variables({ suffix: "" })];
    case "keyword":
    case "case-pattern":
      return [stage(from, () => keywords(place))];
    case "function-name":
      return [stage(from, () => functions(place, from))];
    case "condition":
      if (word?.operator === "-v" || word?.operator === "-R") return [variables()];
      return word?.operator === "-o" ? [stage(from, () => names(place, "setopt"))] : pathStages(place, from);
    case "here-delimiter":
    case "none":
      return [];
    default:
      return place.purpose === "auto" && !word ? [] : pathStages(place, from);
  }
}

/** The stages of the list `kind`, for the text from `from` on. */
export function standardStages(place: Place, kind: StandardCompletion, from: Offset): Stage[] {
  switch (kind) {
    case "files":
      return [fileStage(place, from, "all"), spellingStage(place, from, "all")];
    case "directories":
      return [fileStage(place, from, "directories"), spellingStage(place, from, "directories")];
    case "commands":
      return commandStages(place, from);
    case "variables":
      return [stage(from, () => names(place, "variable"))];
    case "users":
      return [stage(from, () => names(place, "user"))];
    case "hosts":
      return [stage(from, () => names(place, "hostname"))];
    case "shell":
      return [
        ...(place.context.role === "command" ? commandStages(place, from) : []),
        ...shapeStages(place, from),
      ];
    case "default":
      return defaultStages(place, from);
  }
}

/** The stages for `complete context=NAME`, or undefined when `name` is none of keyline's. */
export function forcedStages(place: Place, name: string): Stage[] | undefined {
  const { from } = place.context;
  const typed = place.typed(from);
  switch (name) {
    case "filename":
      return pathStages(place, from);
    case "command":
      return commandStages(place, from);
    case "variable":
      return standardStages(place, "variables", from);
    case "username":
      return typed.source.startsWith("~") ? shapeStages(place, from) : standardStages(place, "users", from);
    case "hostname":
      return standardStages(place, "hosts", place.afterLast("@", from) ?? from);
    case "glob":
      // As in Bash, completing a pattern adds a star, and listing or expanding one does not.
      return [globStage(place, from, place.purpose === "complete" || !typed.isPattern ? "*" : "")];
    case "dynamic-history":
      return [
        stage(from, async () => {
          const found: Candidate[] = [];
          for await (const text of historyWords(place.editor.shell.history, typed.source)) {
            place.signal.throwIfAborted();
            if (text !== undefined) found.push({ text, raw: true, kind: "history" });
          }
          return found;
        }),
      ];
    default:
      return undefined;
  }
}
