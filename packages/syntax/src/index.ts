export { type Analyzer, createAnalyzer, createLazyAnalyzer, type LazyAnalyzer } from "./analyzer.ts";
export { type CursorContext, type CursorRole, contextAt } from "./cursor/context.ts";
export { type Indentation, type IndentOptions, indentAt } from "./cursor/indent.ts";
export { openConstructs } from "./cursor/open.ts";
export { diagnosticTemplates } from "./diagnostics.ts";
export { scanStatus } from "./scanner/scan.ts";
export type { WasmSources } from "./structure/grammar.ts";
export { type CompletionWords, completionStart, completionWords } from "./text/completion-words.ts";
export { METACHARACTERS, quotedEnd, shellTokens } from "./text/history-tokens.ts";
export { closerOf, type Quote, quoteAfter, quoteRest, quoteWord, singleQuoted } from "./text/quote.ts";
export { type SplitWords, splitCode, splitWords, writtenWords } from "./text/split.ts";
export {
  type Analysis,
  type AnalyzeOptions,
  type Command,
  type CommandKind,
  type Construct,
  type ConstructKind,
  type Diagnostic,
  type DiagnosticCode,
  type Face,
  faces,
  limits,
  type Pair,
  type Range,
  type Span,
  type Status,
  type SyntaxOptions,
  type UnsafeReason,
  type Variable,
  type Word,
  type WordPart,
  type WordRole,
} from "./types.ts";
export { type BraceExpansion, expandBraces } from "./words/expand-braces.ts";
export { parseWord } from "./words/parse-word.ts";
export { literalValue } from "./words/parts.ts";
export { type Call, callsIn, isTemplate, remoteWords } from "./wrappers/calls.ts";
export {
  type CommandLayer,
  type CommandWord,
  commandAt,
  commandLayers,
  type LayerOptions,
} from "./wrappers/layers.ts";
export type { CommandLookup, CommandPath } from "./wrappers/table.ts";
