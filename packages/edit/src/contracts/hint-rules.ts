import type { Analysis, Call, Word } from "@keyline/syntax";
import type { Variable } from "../core/host/shell.ts";
import type { EditorHandle } from "../core/plugins/editor-handle.ts";
import { definePoint } from "../core/plugins/points.ts";
import type { Change, Offset } from "../core/state/change.ts";
import type { Hint } from "./structure.ts";

/** What a path leads to. A `program` is a file that the user may run. */
export type FileKind = "file" | "program" | "directory" | "other" | "missing";

/**
 * The line as a rule sees it. Nothing here runs any of it. An answer is undefined when it cannot be known: it
 * would need code to run, an earlier part of the line may change it, or the disk is slow.
 */
export interface CheckedLine {
  /** The editor, and through it the shell. */
  readonly editor: EditorHandle;
  /** The whole command. */
  readonly text: string;
  /** Its words and constructs, as `@keyline/syntax` gives them. */
  readonly syntax: Analysis;
  /** The commands that it runs on this machine, also those behind `sudo` and its kind. */
  readonly calls: readonly Call[];
  /** The words that name things elsewhere, such as those after `ssh host`. */
  readonly remote: ReadonlySet<Word>;
  /** Where the user may be in the middle of a word; undefined when a key asked for a fix. */
  readonly typingAt: Offset | undefined;
  /** Aborts when the answer is no longer wanted. */
  readonly signal: AbortSignal;
  /**
   * @param word One of `syntax.words`.
   * @returns The words that Bash will make of it; the first ones if there are hundreds.
   */
  expand(word: Word): Promise<readonly string[] | undefined>;
  /**
   * @param name A variable's name.
   * @param offset The place in the line that uses it.
   * @returns The variable as it will be there. One that is not set has no `value`.
   */
  variable(name: string, offset: Offset): Promise<Variable | undefined>;
  /**
   * @param path A relative or absolute path.
   * @param offset The place in the line that uses it.
   * @returns What is there now, with links followed.
   */
  file(path: string, offset: Offset): Promise<FileKind | undefined>;
  /**
   * @param pattern A pattern for paths, in which a backslash quotes.
   * @param offset The place in the line that uses it.
   * @returns The paths that it matches; the first ones if there are hundreds.
   */
  glob(pattern: string, offset: Offset): Promise<readonly string[] | undefined>;
  /**
   * @param path A relative or absolute path.
   * @param offset The place in the line that uses it.
   * @returns A text that all names of one regular file share. It is empty for anything else.
   */
  identity(path: string, offset: Offset): Promise<string | undefined>;
  /**
   * @param path A relative or absolute path.
   * @param offset The place in the line that uses it.
   * @returns Whether it exists, and the user may write to it.
   */
  writable(path: string, offset: Offset): Promise<boolean | undefined>;
  /**
   * @param name A command's name, without a slash.
   * @param call One of `calls`. Behind `sudo`, more folders are searched.
   * @returns Whether there is such a program where `call` is looked up.
   */
  hasProgram(name: string, call: Call): Promise<boolean | undefined>;
  /**
   * @param call One of `calls`.
   * @returns The names of the files in the folders where it is looked up.
   */
  programs(call: Call): Promise<readonly string[] | undefined>;
}

/** A mistake that a rule has found. */
export interface Finding extends Hint {
  /** What `fix-command-line` does about it. Give it only if there is no doubt about what was meant. */
  readonly fix?: Change | readonly Change[] | undefined;
}

/** Looks for one kind of mistake. */
export interface HintRule {
  /** Shown with the hint. The user turns the rule off by it, in `edit_diagnostics_ignore`. */
  readonly name: string;
  /** Whether its mistake may be the cause of a syntax error, so that its hint is shown in place of that. */
  readonly beforeSyntax?: boolean;
  /**
   * Called after a pause in typing, and when the key for a fix is pressed.
   * @param line The line, its parse, and ways to ask about the shell.
   * @returns The first mistake of its kind, if there is one.
   */
  check(line: CheckedLine): Finding | undefined | Promise<Finding | undefined>;
}

/** The rules for hints, asked in order until one finds something. A later one replaces one of its name. */
export const hintRules = definePoint<HintRule>("hint-rules");
