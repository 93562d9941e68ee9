// Word splitting, and the patterns that its results make.
import { compileGlob, escapeGlob } from "@keyline/edit";

/** Expanded text. `bare` text is a pattern, and a `value` is split as well. */
export interface Piece {
  readonly text: string;
  readonly kind: "quoted" | "bare" | "value" | "boundary";
}

/** Stands between two elements of an array. */
export const BOUNDARY: Piece = { text: " ", kind: "boundary" };

/** The text of `pieces`, without their quoting. */
export function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

/** `pieces` as a pattern, in which a backslash quotes. */
export function patternOf(pieces: readonly Piece[], extglob: boolean): string {
  const write = ({ text, kind }: Piece): string => {
    if (kind === "quoted") return escapeGlob(text).replace(/[!^-]/g, "\\$&");
    return extglob ? text : text.replace(/\\.|[()]/gs, (found) => (found[0] === "\\" ? found : `\\${found}`));
  };
  return pieces.map(write).join("");
}

/** Whether the pattern of a path can match more than its own text. */
export function hasWildcard(pattern: string): boolean {
  return pattern.split("/").some((segment) => compileGlob(segment).literal === undefined);
}

/** Splits `pieces` into words at the characters of `separators`, as Bash does with `IFS`. */
export function splitFields(pieces: readonly Piece[], separators: string): Piece[][] {
  const fields: Piece[][] = [];
  let field: Piece[] | undefined;
  /** Whether only blanks have come since the last word. They and one other separator count as one. */
  let afterWord = false;
  const end = (): void => {
    if (field) fields.push(field);
    afterWord ||= field !== undefined;
    field = undefined;
  };
  const add = (piece: Piece): void => {
    field ??= [];
    field.push(piece);
  };
  for (const piece of pieces) {
    if (piece.kind === "boundary") end();
    else if (piece.kind !== "value") add(piece);
    else {
      let run = "";
      for (const character of piece.text) {
        if (!separators.includes(character)) {
          run += character;
          continue;
        }
        if (run) add({ text: run, kind: "bare" });
        run = "";
        end();
        if (" \t\n".includes(character)) continue;
        if (!afterWord) fields.push([]);
        afterWord = false;
      }
      if (run) add({ text: run, kind: "bare" });
    }
  }
  end();
  return fields;
}
