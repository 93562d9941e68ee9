import { type CursorContext, contextAt } from "./cursor/context.ts";
import { Reuse } from "./scanner/reuse.ts";
import { scanLines, scanStatus } from "./scanner/scan.ts";
import type { Scanner } from "./scanner/scanner.ts";
import { createParser, type WasmSources } from "./structure/grammar.ts";
import { type Structure, StructureReader } from "./structure/structure.ts";
import {
  type Analysis,
  type AnalyzeOptions,
  type Face,
  faces,
  limits,
  type Pair,
  type Range,
  type Span,
  type Status,
  type SyntaxOptions,
} from "./types.ts";

const numbers = new Map<Face, number>(faces.map((face, index) => [face, index + 1]));

/** Turns layers of overlapping paint into ordered spans, clipped to `range`. Later paint covers earlier. */
function flatten(layers: readonly (readonly Span[])[], range: Range): Span[] {
  const cells = new Uint8Array(range.to - range.from);
  for (const layer of layers) {
    for (const { from, to, face } of layer) {
      const number = numbers.get(face) ?? 0;
      const end = Math.min(to, range.to) - range.from;
      for (let at = Math.max(from - range.from, 0); at < end; at++) cells[at] = number;
    }
  }
  const spans: Span[] = [];
  for (let from = 0, to = 0; from < cells.length; from = to) {
    const number = cells[from] ?? 0;
    while (to < cells.length && cells[to] === number) to++;
    const face = number > 0 ? faces[number - 1] : undefined;
    if (face) spans.push({ from: range.from + from, to: range.from + to, face });
  }
  return spans;
}

/** Analyzes Bash text, finished or not. It keeps caches between calls, which never change a result. */
export interface Analyzer {
  /** Never throws on any text, and runs none of it. */
  analyze(text: string, options?: AnalyzeOptions): Analysis;
  /** The same as the `contextAt` function. */
  contextAt(text: string, offset: number, options?: SyntaxOptions): CursorContext;
  /** Frees the parser. `analyze` throws afterwards. */
  dispose(): void;
}

/** V8 compiles code on its first use, which is better spent while loading than on the first key. */
const WARM_UP = 'a -b "$c" ${d} | e >f && if g; then h=$(i); fi';

/** An {@link Analyzer} that works before tree-sitter is loaded. Most command lines never need that. */
export interface LazyAnalyzer extends Analyzer {
  /** Loads the parser, after which no analysis is `provisional`. Rejects if a WebAssembly module cannot be read. */
  load(): Promise<void>;
}

/** Loads the parser. Rejects if a WebAssembly module cannot be read. */
export async function createAnalyzer(sources: WasmSources = {}): Promise<Analyzer> {
  const analyzer = createLazyAnalyzer(sources);
  await analyzer.load();
  return analyzer;
}

/** An analyzer that is ready at once. Call its `load` when an analysis is `provisional`. */
export function createLazyAnalyzer(sources: WasmSources = {}): LazyAnalyzer {
  let reader: StructureReader | undefined = new StructureReader();
  let loading: Promise<void> | undefined;
  const memory = new Reuse();
  return {
    load(): Promise<void> {
      loading ??= createParser(sources).then((parser) => {
        if (!reader) return parser.delete();
        reader.parser = parser;
        analyze(WARM_UP, {}, reader, memory);
      });
      return loading;
    },
    analyze(text: string, options: AnalyzeOptions = {}): Analysis {
      if (!reader) throw new Error("The analyzer has been disposed");
      const analysis = text.length > limits.length ? undefined : analyze(text, options, reader, memory);
      if (analysis) return analysis;
      // Scanning so long a text takes seconds, and drawing never asks for the verdict.
      let status: Status | undefined;
      return {
        ...emptyAnalysis("complete", true),
        get status(): Status {
          status ??= scanStatus(text, options);
          return status;
        },
      };
    },
    contextAt,
    dispose(): void {
      reader?.dispose();
      reader = undefined;
    },
  };
}

function emptyAnalysis(status: Status, limited: boolean): Analysis {
  const lists = { words: [], variables: [], commands: [], pipelines: [], pairs: [] };
  return { status, limited, spans: [], diagnostics: [], unclosed: [], ...lists };
}

function analyze(
  text: string,
  options: AnalyzeOptions,
  reader: StructureReader,
  memory: Reuse,
): Analysis | undefined {
  const from = Math.max(0, Math.min(options.range?.from ?? 0, text.length));
  const view = { from, to: Math.max(from, Math.min(options.range?.to ?? text.length, text.length)) };
  const touches = (start: number, end: number): boolean => start <= view.to && end >= view.from;
  const analysis = emptyAnalysis("complete", false);
  const structure: Structure = { paints: [], commands: [], pipelines: [], pairs: [] };
  const layers: Span[][] = [];
  const errors: Span[] = [];
  let oversized = false;
  const reuse = memory.begin(text, options, view);
  const withinNesting = scanLines(text, options, { reuse }, (line, start) => {
    addVerdict(line, analysis);
    if (!touches(start, line.pos)) return true;
    layers.push(line.paints);
    for (const mark of line.marks) errors.push({ ...mark, face: "syntax_error" });
    for (const word of line.words) analysis.words.push(word);
    for (const variable of line.variables) analysis.variables.push(variable);
    for (const pair of line.pairs) structure.pairs.push(pair);
    for (const statement of line.statements) {
      const { tokens } = statement;
      if (!touches(tokens.find((token) => token.from >= 0)?.from ?? 0, tokens.at(-1)?.extent ?? 0)) continue;
      if (tokens.length > limits.tokens) oversized = true;
      else reader.read(statement, structure);
    }
    return !oversized;
  });
  if (oversized || !withinNesting) return undefined;
  const visible = <T extends Range>(ranges: T[]): T[] =>
    ranges.filter((range) => touches(range.from, range.to)).sort(outerFirst);
  return {
    ...analysis,
    ...(structure.provisional ? { provisional: true } : {}),
    spans: flatten([...layers, structure.paints, errors], view),
    diagnostics: analysis.diagnostics.sort(outerFirst),
    words: visible(analysis.words),
    variables: visible(analysis.variables),
    commands: visible(structure.commands),
    pipelines: visible(structure.pipelines),
    pairs: structure.pairs
      .filter((pair) => pair.ranges.some((range) => touches(range.from, range.to)))
      .sort((a, b) => startOf(a) - startOf(b)),
  };
}

function addVerdict(line: Scanner, analysis: Analysis): void {
  if (line.failed) analysis.status = "error";
  else if (line.exhausted && analysis.status === "complete") analysis.status = "incomplete";
  for (const diagnostic of line.diagnostics) analysis.diagnostics.push(diagnostic);
  for (const { kind, opener, closer, from, to } of line.unclosed.toReversed().sort(outerFirst)) {
    analysis.unclosed.push({ kind, opener, closer, from, to });
  }
}

function outerFirst(a: Range, b: Range): number {
  return a.from - b.from || b.to - a.to;
}

function startOf(pair: Pair): number {
  return pair.ranges[0]?.from ?? 0;
}
