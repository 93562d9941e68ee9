import {
  isAbort,
  isUserError,
  type SuggestedLines,
  type SuggestionRequest,
  suggestionFilters,
  suggestionSources,
  winnersByName,
} from "@keyline/edit";

/** Lines of one source that filters may refuse, so that a filter that refuses all cannot hold up a key. */
const MOST_REFUSALS = 200;

type Steps = Generator<unknown, string | undefined, unknown>;

/** What the sources would add at the cursor. It is a promise only when one of them, or a filter, gave one. */
export function findSuggestion(request: SuggestionRequest): string | undefined | Promise<string | undefined> {
  return advance(search(request), undefined, request.signal);
}

/** Runs `steps`, handing each yielded value back to it, settled. */
function advance(steps: Steps, value: unknown, signal: AbortSignal): ReturnType<typeof findSuggestion> {
  for (let step = steps.next(value); ; step = steps.next(step.value)) {
    if (step.done) return step.value;
    if (step.value instanceof Promise) {
      return step.value
        .catch(excuse)
        .then((settled) => (signal.aborted ? undefined : advance(steps, settled, signal)));
    }
  }
}

function* search(request: SuggestionRequest): Steps {
  const { editor, text, cursor } = request;
  const [before, after] = [text.slice(0, cursor), text.slice(cursor)];
  for (const source of winnersByName(editor, suggestionSources)) {
    let refusals = 0;
    const lines = (yield attempt(() => source.suggest(request))) as SuggestedLines;
    for (const line of typeof lines === "string" ? [lines] : (lines ?? [])) {
      let allowed = line.length > text.length && line.startsWith(before) && line.endsWith(after);
      for (const filter of editor.contributions(suggestionFilters)) {
        allowed &&= (yield attempt(() => filter(line, source.name, request))) !== false;
      }
      if (allowed) return line.slice(cursor, line.length - after.length);
      if (++refusals > MOST_REFUSALS) break;
    }
  }
  return undefined;
}

function attempt(task: () => unknown): unknown {
  try {
    return task();
  } catch (error) {
    return excuse(error);
  }
}

/** A source that failed has been reported already, and nobody asked for what it could not do. */
function excuse(error: unknown): undefined {
  if (isAbort(error) || isUserError(error)) return undefined;
  throw error;
}
