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
  type Range,
  type SyntaxOptions,
  type WasmSources,
} from "@keyline/syntax";
import { FACES } from "./colours/faces.ts";
import { declareOptions } from "./colours/options.ts";
import type { Painter } from "./colours/painter.ts";
import { setUpHintLine } from "./hints/hint-line.ts";

/** Milliseconds without a key before the parser loads, so that keys typed ahead do not wait for it. */
const QUIET = 25;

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
      let loading: Promise<Analyzer> | undefined;
      let painter: Painter | undefined;
      let wait: Disposable | undefined;
      let disposed = false;

      const start = async (): Promise<Analyzer> => {
        const engine = await import("./engine.ts");
        const analyzer = await engine.createAnalyzer(sources);
        if (disposed) return analyzer;
        painter = new engine.Painter(api, options, analyzer);
        const previews = new engine.Previews(api, options, analyzer);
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
      const load = (): Promise<Analyzer> => {
        loading ??= start();
        return loading;
      };
      const read = async (text: string, range?: Range): Promise<Analysis> =>
        (await load()).analyze(text, { ...syntaxOptions(shell.facts), range });

      api.on("drawn", () => {
        if (!loading && options.syntax.value) wait ??= api.after(QUIET, load);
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
        if (drawing.result?.kind === "interrupt")
          return [{ from, to, style: editor.faces.style("disabled") }];
        return (options.syntax.value && painter?.paint({ from, to }, drawing)) || [];
      });
      api.contribute(structure, {
        read,
        quotingAt: (text, offset) => quotingAt(text, offset, syntaxOptions(shell.facts)),
      });
      setUpHintLine(api);
    },
  };
}
