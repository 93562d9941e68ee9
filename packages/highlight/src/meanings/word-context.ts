import type { LsColors } from "@keyline/canvas";
import type { FileRequest, ShellFacts, Style } from "@keyline/edit";
import type { FaceName } from "../colours/faces.ts";
import type { Lookups } from "./lookups.ts";

/** A face, and a style from `filename_ls_colors` to put over it. */
export interface Look {
  readonly face: FaceName;
  readonly style?: Style;
}

/** A look for the end of a word, from `from` code units after its start up to the next mark. */
export interface Mark {
  readonly from: number;
  readonly look: Look | undefined;
}

/** What finding the meaning of one word works with. */
export interface WordContext {
  readonly facts: ShellFacts;
  readonly lookups: Lookups;
  readonly request: FileRequest;
  readonly wordLimit: number;
  readonly lsColors: LsColors | undefined;
  /** Whether a suffix abbreviation opens a file of this name. */
  opens(name: string): boolean;
}

/** The look of what would fail. */
export const ERROR: Look = { face: "syntax_error" };
