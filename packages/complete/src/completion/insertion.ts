import { type Candidate, changesBetween, type EditorHandle, type Offset } from "@keyline/edit";
import { closerOf, quoteAfter, quoteRest, singleQuoted } from "@keyline/syntax";
import { inspect } from "../sources/disk.ts";
import { pathOf } from "../sources/expand.ts";
import { matcher } from "../words/matching.ts";
import { sharedLength } from "../words/typed.ts";
import { directoryOf, isFile, type Match, type Matches, queryOf } from "./matches.ts";
import type { Place } from "./place.ts";

/** The line after a completion. */
export interface Completed {
  readonly text: string;
  readonly cursor: Offset;
}

/** Makes `line` the editor's line. */
export function apply(editor: EditorHandle, line: Completed): void {
  editor.dispatch({ changes: changesBetween(editor.state.text, line.text), cursor: line.cursor });
}

const followsBlesh = ({ editor }: Place): boolean => editor.options.get("edit_dialect") === "blesh";

function breaksOf(place: Place, candidate: Candidate): string {
  if (isFile(candidate)) return place.settings.shopt("hostcomplete") ? "=:@" : "=:";
  return place.context.role === "command" ? "=" : "";
}

/** Shell code for `text`, which is the candidate of `match` or a start of it. A quotation may stay open. */
export function spell(place: Place, { candidate, group }: Match, text = candidate.text): string {
  if (candidate.raw) return text;
  const typed = place.typed(group.from);
  const code = typed.spell(text, breaksOf(place, candidate) + (group.breaks ?? ""));
  if (!place.context.nesting.some(({ kind }) => kind === "backquote")) return code;
  // Backquotes take one backslash off before the command in them is read.
  const kept = sharedLength(code, typed.source);
  return code.slice(0, kept) + code.slice(kept).replace(/\\(?=[\\`$])|`/g, "\\$&");
}

/** Puts `code` in place of the text from the start of `match` up to `end`. */
function replace(place: Place, { group }: Match, code: string, end = place.cursor): Completed {
  const head = place.text.slice(0, group.from) + code;
  return { text: head + place.text.slice(end), cursor: head.length };
}

/** Where the text that `code` replaces ends: past the rest of the word, if `code` ends in that too. */
function endFor(place: Place, match: Match, code: string): Offset {
  const { text, cursor, context, settings } = place;
  if (!settings.skipMatched.value && !settings.isOn("skip-completed-text")) return cursor;
  const rest = /^[^/]*/.exec(text.slice(cursor, context.to))?.[0] ?? "";
  const closer = closerOf(context.quote);
  const open = closer && rest.endsWith(closer) ? rest.slice(0, -1) : rest;
  const added = code.slice(sharedLength(code, place.typed(match.group.from).source));
  return added.startsWith(open) || added.endsWith(open) ? cursor + open.length : cursor;
}

/** The line with the candidate of `match` chosen: quoted, closed, and followed by its suffix. In a menu it is `tentative`. */
export async function choose(place: Place, match: Match, tentative = false): Promise<Completed> {
  const blesh = followsBlesh(place);
  const typed = place.typed(match.group.from);
  const { suffix, open, brace = "" } = await endingOf(place, match);
  const code = (await respelled(place, match, open)) ?? spell(place, match);
  // As in Readline, the slash after a directory stands outside the quotation.
  const closer =
    open && !(isFile(match.candidate) && suffix === "/") ? "" : closerOf(quoteAfter(code, typed.opening));
  const end = Math.max(endFor(place, match, code), place.cursor + (match.group.beyond ?? 0));
  let { text, cursor } = replace(place, match, code, end);
  for (const piece of [closer, brace, suffix]) {
    // As in Readline, a space is only added at the end of a line. But the `]` that closes a test needs one.
    const closesTest = text[cursor] === "]" && /(?:^|\s)\[\[? /.test(text.slice(0, match.group.from));
    if (piece === " " && (blesh ? tentative : (text[cursor] ?? "\n") !== "\n" && !closesTest)) break;
    if (!text.startsWith(piece, cursor)) text = text.slice(0, cursor) + piece + text.slice(cursor);
    cursor += piece.length;
  }
  return { text, cursor };
}

/** The candidate written anew, where `direxpand`, `expand-tilde` or `complete_requote_threshold` ask for it. */
async function respelled(place: Place, match: Match, open: boolean): Promise<string | undefined> {
  const { candidate, group } = match;
  const { settings } = place;
  const typed = place.typed(group.from);
  if (candidate.raw || typed.opening) return undefined;
  const expansions = typed.parts.filter(({ kind }) => kind !== "literal");
  if (expansions.length > 0) {
    const expands =
      settings.shopt("direxpand") || (settings.isOn("expand-tilde") && expansions[0]?.kind === "tilde");
    const path = expands && isFile(candidate) ? await pathOf(place, match) : undefined;
    return path && quoteRest(path, 0, undefined, breaksOf(place, candidate));
  }
  const threshold = settings.requoteThreshold.value ?? -1;
  if (threshold < 0 || open) return undefined;
  const code = spell(place, match);
  const quoted = singleQuoted(candidate.text);
  return code.length + closerOf(quoteAfter(code)).length - quoted.length >= threshold ? quoted : undefined;
}

/** What follows a chosen candidate. */
interface Ending {
  /** Closes a `${`. */
  readonly brace?: string;
  readonly suffix: string;
  /** Whether the word goes on, so that its quotation stays open. */
  readonly open: boolean;
}

async function endingOf(place: Place, match: Match): Promise<Ending> {
  const { candidate, group } = match;
  const { settings, context, signal } = place;
  const suffix = candidate.suffix ?? group.suffix ?? " ";
  if (
    candidate.kind === "variable" &&
    context.role === "variable" &&
    /[${]/.test(place.text[group.from - 1] ?? "")
  ) {
    const [variable] = await place.editor.shell.variables([candidate.text], { limit: 4096, signal });
    if (context.braced && /[aA]/.test(variable?.attributes ?? "")) return { suffix: "[", open: true };
    const value = variable?.value ?? "";
    const directory = value.startsWith("/") && (await inspect(place, value))?.directory;
    const after =
      directory && settings.isOn("mark-directories") ? "/" : context.quote || directory ? "" : " ";
    return { suffix: after, open: true, brace: context.braced ? "}" : "" };
  }
  if (isFile(candidate)) {
    if (candidate.text.endsWith("/")) return { suffix: "", open: true };
    const path = await pathOf(place, match);
    const file = path === undefined ? undefined : await inspect(place, path);
    if (file?.directory ?? candidate.kind === "directory") {
      const marks = file?.link
        ? settings.isOn("mark-symlinked-directories") || queryOf(place, match) === candidate.text
        : true;
      return { suffix: marks && settings.isOn("mark-directories") ? "/" : "", open: true };
    }
  }
  return { suffix, open: suffix === "/" };
}

/** The start that all of `texts` share under the case rules, in the case of one that agrees with `query`. */
function commonStart(place: Place, texts: readonly string[], query: string): string {
  const model = texts.find((text) => text.startsWith(query)) ?? texts[0] ?? "";
  let common = place.fold(model);
  for (const text of texts) {
    const folded = place.fold(text);
    if (!folded.startsWith(common)) common = common.slice(0, sharedLength(common, folded));
  }
  return model.slice(0, common.length);
}

/** Whether two candidates go on differently right after the typed text. It spares a look at thousands of others. */
function partAtOnce(place: Place, one: Match, other: Match): boolean {
  const query = queryOf(place, one);
  const [a, b] = [one.candidate.text, other.candidate.text];
  const alike = !one.candidate.raw === !other.candidate.raw && a.startsWith(query) && b.startsWith(query);
  return (
    alike &&
    !place.settings.allowReduction.value &&
    sharedLength(place.fold(a), place.fold(b)) <= query.length
  );
}

/** The line with the start that all of `matches` share, or undefined when that adds nothing or loses text. */
export function insertCommon(place: Place, { items, tier }: Matches): Completed | undefined {
  const [first] = items;
  if (first && partAtOnce(place, first, items.at(-1) ?? first)) return undefined;
  if (!first || items.some(({ group }) => group.whole || group.from !== first.group.from)) return undefined;
  if (first.group.directory !== undefined) return extendPath(place, first, items);
  const mixed = items.some(({ candidate }) => !candidate.raw !== !first.candidate.raw);
  const typed = place.typed(first.group.from);
  const query = mixed ? typed.source : queryOf(place, first);
  const texts = items.map((item) => (mixed ? spell(place, item) : item.candidate.text));
  const common = commonStart(place, texts, query);
  const trusted = first.group.matched && !typed.isPattern && common.length >= query.length;
  const keeps = trusted || matcher(query, tier, place.fold)(common);
  if (common === query || common === "" || !(keeps || place.settings.allowReduction.value)) return undefined;
  const code = mixed ? common.replace(/(?<!\\)((?:\\\\)*)\\$/, "$1") : spell(place, first, common);
  return code === typed.source ? undefined : replace(place, first, code, endFor(place, first, code));
}

/** The same for files whose directory was not typed in full. That is written out only if all have the same. */
function extendPath(place: Place, first: Match, items: readonly Match[]): Completed | undefined {
  const typed = place.typed(first.group.from);
  const last = place.typed(typed.from + typed.source.lastIndexOf("/") + 1);
  if (last.isPattern) return undefined;
  const texts = items.map(({ candidate }) => candidate.text);
  const common = commonStart(
    place,
    texts.map((text) => text.slice(directoryOf(text).length)),
    last.name,
  );
  if (common.length < last.name.length) return undefined;
  const directory = directoryOf(first.candidate.text);
  const code = texts.every((text) => directoryOf(text) === directory)
    ? spell(place, first, directory + common)
    : place.text.slice(typed.from, last.from) +
      spell(place, { ...first, group: { ...first.group, from: last.from } }, common);
  return code === typed.source ? undefined : replace(place, first, code);
}

/** The line with every one of `items` as a word of its own. */
export function insertAll(place: Place, items: readonly Match[]): Completed {
  const from = items.reduce((least, { group }) => Math.min(least, group.from), place.context.from);
  const words = items.map((item) => {
    const word = place.text.slice(from, item.group.from) + spell(place, item);
    return `${word}${closerOf(quoteAfter(word))} `;
  });
  const head = place.text.slice(0, from) + words.join("");
  const closer = closerOf(place.context.quote);
  const end = place.cursor + (place.text.startsWith(closer, place.cursor) ? closer.length : 0);
  const rest = place.text.slice(end);
  return { text: head + (followsBlesh(place) ? rest.replace(/^ /, "") : rest), cursor: head.length };
}

/** The line with all of `items`, which share the range of `first`, in one brace expansion. */
export function insertBraces(place: Place, first: Match, items: readonly Match[]): Completed {
  const texts = items.map(({ candidate }) => candidate.text);
  const common = texts.reduce((shared, text) => shared.slice(0, sharedLength(shared, text)));
  const lead = spell(place, first, common);
  const closer = closerOf(quoteAfter(lead, place.typed(first.group.from).opening));
  const ends = items.map(({ candidate: { text, raw } }) =>
    raw ? text.slice(common.length) : quoteRest(text, common.length, undefined, ",}"),
  );
  return replace(place, first, `${lead}${closer}{${ends.join(",")}} `);
}
