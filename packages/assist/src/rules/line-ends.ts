// Mistakes at the ends of lines, most of which cannot be seen.
import type { Change } from "@keyline/edit";
import { type Check, faceAt, inserting, matchesIn, replacing } from "./reading.ts";

/** What comes before a `\ ` that is meant as a space, as in `cut -d \ `. */
const WANTS_SPACE =
  /(?:\b(?:cut|paste|sort|join|column|seq|xargs|[gm]?awk)\b[^|;\n]* -\w*[dFst]|\btr(?: [^|;\n]*)?|=)\s*$/;

/** A blank between `\` and the end of the line, and a `\` that is left in the middle of joined lines. */
export const blankAfterBackslash: Check = (line, say) => {
  const { text } = line;
  const fix: Change[] = [];
  for (const match of matchesIn(text, /\\(?=[^\S\n])(?<=(?:^|[^\\])(?:\\\\)*\\)[^\S\n]+/g)) {
    const [before, after] = [text.slice(Math.max(0, match.from - 80), match.from), text.slice(match.to)];
    if (faceAt(line, match.from) !== "syntax_escape") continue;
    const alone = /\s$/.test(before);
    if (after[0] !== "\n" && WANTS_SPACE.test(before)) continue;
    if (after[0] === "\n" || (after === "" && alone)) fix.push(replacing(match, "\\"));
    else if (alone && /^(--?\w|&&|\|)/.test(after)) fix.push(replacing(match, ""));
    else if (alone && after[0] === "#" && fix.length === 0)
      return { text: say("commentAfterBackslash"), range: match };
  }
  const [first] = fix;
  return first && { text: say(first.insert ? "blankAfterBackslash" : "strayBackslash"), range: first, fix };
};

/** An end word of a here document that is indented, or has blanks after it. */
export const hereDocumentEnd: Check = ({ text, syntax }, say) => {
  const open = syntax.unclosed.find(({ kind, closer }) => kind === "here-document" && closer !== "");
  const end =
    open &&
    matchesIn(text.slice(open.from), /[^\n]+/g, open.from).find((row) => row.text.trim() === open.closer);
  if (!open || !end) return undefined;
  const key = /\s$/.test(end.text) ? "documentEndBlank" : "documentEndIndented";
  return { text: say(key, { word: open.closer }), range: end, fix: replacing(end, open.closer) };
};

/** A line that starts with an option, because the one before it lacks its `\`. */
export const missingBackslash: Check = ({ text, syntax: { words } }, say) => {
  const orphans = words.filter((word) => word.role === "command" && /^--?[A-Za-z]/.test(word.text));
  const fix = orphans.flatMap((orphan) => {
    const end = text.slice(0, orphan.from).trimEnd().length;
    const continues =
      /^[ \t]*\n[ \t]*$/.test(text.slice(end, orphan.from)) && words.some(({ to }) => to === end);
    return continues ? { orphan, change: { ...inserting(end, " \\"), to: text.indexOf("\n", end) } } : [];
  });
  const first = fix[0]?.orphan;
  return (
    first && {
      text: say("missingBackslash", { option: first.text }),
      range: first,
      fix: fix.map(({ change }) => change),
    }
  );
};
