import {
  type Disposable,
  hints,
  layers,
  type Plugin,
  type Quoting,
  structure,
  syntaxOptions,
  textStylers,
} from "@keyline/edit";
import {
  type Analysis,
  type Analyzer,
  type ConstructKind,
  contextAt,
  type LazyAnalyzer,
  type Range,
  type SyntaxOptions,
  type WasmSources,
} from "@keyline/syntax";
import { FACES } from "./colours/faces.ts";
import { declareOptions } from "./colours/options.ts";
import type { Painter } from "./colours/painter.ts";
import { setUpHintLine } from "./hints/hint-line.ts";

/** Milliseconds without a key before the colours load for an empty line, and tree-sitter for a line that needs it. */
const QUIET = { colours: 25, parser: 60 };

const QUOTING: Partial<Record<ConstructKind, Quoting>> = {
  "single-quote": "single",
  "double-quote": "double",
  "ansi-quote": "ansi",
  comment: "comment",
  "here-document": "here-document",
};

/** How text typed at `offset` in `text` is read. */
function quotingAt(text: string, offset: number, options: SyntaxOptions): Quoting {
  const innermost = contextAt(text, offset, options).nesting.at(-1);
  return (innermost && QUOTING[innermost.kind]) ?? "none";
}

/** Colours the line, explains its mistakes and fills the `structure` point. `sources` locates the parser. */
export function highlightPlugin(sources: WasmSources = {}): Plugin {
  return {
    name: "highlight",
    setup(api) {
      const { editor, shell } = api;
      for (const [name, [style, description]] of Object.entries(FACES)) {
        api.face({ name, default: style, description });
      }
      const options = declareOptions(api);
      let loading: Promise<LazyAnalyzer> | undefined;
      let painter: Painter | undefined;
      let wait: Disposable | undefined;
      let disposed = false;
      /** Loads tree-sitter, once something that is drawn has needed it. */
      let loadParser: (() => Promise<void>) | undefined;

      const start = async (): Promise<LazyAnalyzer> => {
        const engine = await import("./engine.ts");
        const analyzer = engine.createLazyAnalyzer(sources);
        if (disposed) return analyzer;
        const forDrawing: Pick<Analyzer, "analyze"> = {
          analyze(text, how) {
            const analysis = analyzer.analyze(text, how);
            if (!analysis.provisional) return analysis;
            loadParser ??= async () => {
              loadParser = undefined;
              await analyzer.load();
              painter?.reread();
              previews.reread();
              editor.redraw();
            };
            return analysis;
          },
        };
        painter = new engine.Painter(api, options, forDrawing);
        const previews = new engine.Previews(api, options, forDrawing);
        api.contribute(textStylers, (text) => (options.syntax.value ? previews.style(text) : []));
        api.onDispose(() => analyzer.dispose());
        const say = api.messages(engine.diagnosticMessages);
        api.contribute(hints, async ({ text, cursor }) => {
          if (!options.syntax.value) return undefined;
          const [first] = (await read(text, { from: cursor, to: cursor })).diagnostics;
          // Somebody who stops after `>` to think of a name knows that one is missing.
          const lacking = first?.code === "missing-word" || first?.code === "unfinished";
          if (lacking && cursor >= first.to && text.slice(first.to).trim() === "") return undefined;
          return first && { text: say(first.code, first.params), face: "syntax_hint_error" };
        });
        editor.redraw();
        return analyzer;
      };
      const load = (): Promise<LazyAnalyzer> => {
        // The timer that would have called this must make way for the parser's.
        if (!loading) postpone();
        loading ??= start();
        return loading;
      };
      const read = async (text: string, range?: Range): Promise<Analysis> => {
        const analyzer = await load();
        const analyze = (): Analysis => analyzer.analyze(text, { ...syntaxOptions(shell.facts), range });
        const first = analyze();
        return first.provisional ? analyzer.load().then(analyze) : first;
      };

      const later = (delay: number, task: () => unknown): void => {
        wait ??= api.after(delay, () => {
          wait = undefined;
          return task();
        });
      };
      api.on("drawn", ({ text }) => {
        if (loadParser) later(QUIET.parser, loadParser);
        else if (loading || !options.syntax.value) return;
        else if (text === "") later(QUIET.colours, load);
        else api.background(load);
      });
      const postpone = (): void => {
        wait?.dispose();
        wait = undefined;
      };
      api.on("key", postpone);
      api.on("ending", postpone);
      api.onDispose(() => {
        disposed = true;
      });

      api.contribute(layers, (from, to, drawing) => {
        if (editor.request?.reply) return [];
        if (drawing.result?.kind === "interrupt")
          return [{ from, to, style: editor.faces.style("disabled") }];
        return (options.syntax.value && painter?.paint({ from, to }, drawing)) || [];
      });
      api.contribute(structure, {
        read,
        analyze: (text) => read(text),
        quotingAt: (text, offset) => quotingAt(text, offset, syntaxOptions(shell.facts)),
      });
      setUpHintLine(api);
    },
  };
}
