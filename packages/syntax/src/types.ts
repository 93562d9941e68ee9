/** A stretch of the text in UTF-16 offsets; `to` is exclusive. */
export interface Range {
  from: number;
  to: number;
}

/** What an interactive Bash does with the text and a newline: runs it, asks for more, or rejects it. */
export type Status = "complete" | "incomplete" | "error";

/** The shell settings that change how text is read. The defaults are those of a script. */
export interface SyntaxOptions {
  /** `shopt -s extglob`. Default: off. */
  extglob?: boolean;
  /** Alias names and their text. Only those that change the syntax matter, such as `begin` for `{`. */
  aliases?: ReadonlyMap<string, string> | Readonly<Record<string, string>>;
  /** `set -H`. Default: off. */
  historyExpansion?: boolean;
  /** The value of `histchars`. Default: `!^#`. */
  histchars?: string;
  /** `shopt -s interactive_comments`. Default: on. */
  interactiveComments?: boolean;
  /** `set -o posix`. Default: off. */
  posix?: boolean;
  /** Whether `${ list; }` and `${| list; }` hold commands, as they do from Bash 5.3 on. Default: off. */
  braceSubstitution?: boolean;
}

/** The options of `Analyzer.analyze`. */
export interface AnalyzeOptions extends SyntaxOptions {
  /** Report only what touches this range. `status`, `diagnostics` and `unclosed` still cover the whole text. */
  range?: Range;
}

/** Every face that a span can have. The names are ble.sh's. */
export const faces = [
  "syntax_default",
  "syntax_command",
  "syntax_quoted",
  "syntax_quotation",
  "syntax_escape",
  "syntax_expr",
  "varname_number",
  "syntax_error",
  "syntax_varname",
  "syntax_delimiter",
  "syntax_param_expansion",
  "syntax_history_expansion",
  "syntax_function_name",
  "syntax_comment",
  "syntax_glob",
  "syntax_brace",
  "syntax_tilde",
  "syntax_document",
  "syntax_document_begin",
  "command_keyword",
  "argument_option",
] as const;

/** The name of a face. */
export type Face = (typeof faces)[number];

/** Text of one face. Blanks between words have no span. */
export interface Span extends Range {
  face: Face;
}

/** The kinds of mistake. `diagnosticTemplates` has the English sentence of each. */
export type DiagnosticCode =
  | "unmatched"
  | "unexpected"
  | "expected"
  | "missing-word"
  | "missing-command"
  | "unfinished"
  | "function-body"
  | "arithmetic-for"
  | "extglob-off"
  | "bad-substitution";

/** A mistake in the text. One that Bash finds only on running (as in backquotes) leaves `status` alone. */
export interface Diagnostic extends Range {
  code: DiagnosticCode;
  /** The values of the `{name}` placeholders in the code's template. They hold the user's text, unescaped. */
  params: Record<string, string>;
  /** One English sentence. */
  message: string;
}

/** A piece of a word. Quotation marks belong to no part, but an empty quotation gives an empty literal. */
export type WordPart = Range &
  (
    | { kind: "literal" /** After quote removal. */; value: string; quoted: boolean }
    | { kind: "tilde" /** What follows the `~`: a login name, `+`, `-` or nothing. */; user: string }
    | { kind: "variable" /** Of `$name` or `${name}`. */; name: string; quoted: boolean }
    | { kind: "glob" /** `*`, `?`, `[…]` or an extglob group, as written. */; pattern: string }
    | { kind: "brace"; alternatives: WordPart[][] }
    | {
        kind: "sequence" /** `{first..last..step}`, as written. */;
        first: string;
        last: string;
        step: number;
      }
    | {
        kind: "unsafe" /** Why the value cannot be known without the shell running code. */;
        reason: UnsafeReason;
        /** Set on an expansion with `$` that stands in double quotes. */
        quoted?: true;
      }
  );

/** `parameter` is any parameter expansion but a plain `$name` or `${name}`. */
export type UnsafeReason =
  "command" | "process" | "arithmetic" | "parameter" | "history" | "pattern" | "array";

/** What a word is for. `keyword` is a word in a place where only a reserved word may stand. */
export type WordRole =
  | "command"
  | "argument"
  | "assignment"
  | "array-element"
  | "redirection"
  | "here-delimiter"
  | "condition"
  | "case-subject"
  | "case-pattern"
  | "for-variable"
  | "for-item"
  | "function-name"
  | "keyword";

/** A shell word. */
export interface Word extends Range {
  role: WordRole;
  /** As written. */
  text: string;
  /** For an assignment, the parts of its value. */
  parts: WordPart[];
  /** The parts after quote removal, when all are literal. */
  value: string | undefined;
  /** The name of the simple command that this argument, assignment or redirection belongs to. */
  command: Word | undefined;
  /** The redirection operator without its descriptor, or the `[[ ]]` operator before the word. */
  operator: string | undefined;
  /** For an assignment: the variable, and the offset after the `=`. */
  assigns?: { name: string; valueFrom: number };
  /** Set on a command name that may be the start of an awaited keyword, as `the` in `if a; the`. */
  partialKeyword?: boolean;
}

/** A variable's name in the text. */
export interface Variable extends Range {
  name: string;
  /** Whether its value would be evaluated as arithmetic. */
  arithmetic: boolean;
  /** Whether it is being given a value or declared, as in `name=…` and `for name`. */
  assigned: boolean;
  /** The array in whose subscript the bare name stands. If that array is associative, the name is a key. */
  subscriptOf: string | undefined;
}

/** The kinds of command. `select` counts as `for`, and `until` as `while`. */
export type CommandKind =
  "simple" | "if" | "for" | "while" | "case" | "group" | "subshell" | "arithmetic" | "condition" | "function";

/** A command with its redirections, without the `;` or `&` after it. */
export interface Command extends Range {
  kind: CommandKind;
}

/** Brackets, quotes or keywords that belong together, in order: `if`, `then`, `else` and `fi` are one group. */
export interface Pair {
  ranges: Range[];
  /** Whether the last range ends the construct. */
  closed: boolean;
}

/** The things that nest. `continuation` is an operator or backslash that needs something after it. */
export type ConstructKind =
  | Exclude<CommandKind, "simple">
  | "single-quote"
  | "double-quote"
  | "ansi-quote"
  | "backquote"
  | "substitution"
  | "parameter"
  | "subscript"
  | "array"
  | "pattern"
  | "here-document"
  | "case-item"
  | "comment"
  | "continuation";

/** A construct, from its opener to the end of its closer, or as far as it goes. */
export interface Construct extends Range {
  kind: ConstructKind;
  opener: string;
  /** The text that ends it; empty when there is no one such text. */
  closer: string;
}

/** All that is known about a text. The lists are ordered by `from`, outer before inner. */
export interface Analysis {
  status: Status;
  /** Whether the text is past `limits`. The lists are then empty. */
  limited: boolean;
  /** Set by a `LazyAnalyzer` that has not loaded its parser: compound commands and their pairs are then missing. */
  provisional?: boolean;
  /** Not empty and not overlapping. */
  spans: Span[];
  diagnostics: Diagnostic[];
  /** What is still open at the end of the text. */
  unclosed: Construct[];
  words: Word[];
  variables: Variable[];
  commands: Command[];
  /** Pipelines of two or more commands. */
  pipelines: Range[];
  pairs: Pair[];
}

/**
 * Past any of these there is no colour: the `length` of the text in UTF-16 units, the `nesting` of constructs,
 * and the `tokens` (commands, operators and keywords) of one pipeline, `&&` list or `elif` chain.
 */
export const limits = { length: 500_000, nesting: 200, tokens: 10_000 } as const;
