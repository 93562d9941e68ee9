import { historyViews, type LineResult, Order, type Plugin } from "@keyline/edit";
import { isPrivate, PRIVACY_VARIABLES } from "../list/abandoned.ts";
import { CLEARS, WATCHED } from "../record/kept.ts";
import { WrittenHistory, writtenHistories } from "./history.ts";

/** Brings commands back as they were written, also those that were left unfinished. */
export const writtenHistoryPlugin: Plugin = {
  name: "written-history",
  setup(api) {
    const { editor, shell } = api;
    shell.watch([...WATCHED, ...PRIVACY_VARIABLES]);
    const written = new WrittenHistory(api);
    api.contribute(writtenHistories, written);
    api.contribute(historyViews, written.view);

    /** Whether Enter has opened a new line. Plain Bash would have the command in its history by then. */
    let continued = false;
    let lines = 0;
    api.on("beforeWidget", ({ action }) => {
      lines = action.widget.includes("accept-") ? editor.state.text.split("\n").length : Infinity;
    });
    api.on("afterWidget", () => {
      continued ||= lines < Infinity && editor.state.text.split("\n").length > lines;
    });

    const handOver = (result: LineResult): Promise<unknown> | undefined => {
      if (result.kind === "eof" || (result.kind === "interrupt" && !continued)) return undefined;
      // What was given up at `PS2` is in the history already. Without `cmdhist`, each line there stays an entry.
      if (editor.request?.continues && (result.kind !== "line" || !shell.facts.options.has("cmdhist")))
        return;
      // The line that Bash gets lacks the indentation. One that a widget has made up has nothing to do with the text.
      const typed = editor.state.text;
      const bare = (text: string): string => text.replace(/\n[ \t]+/g, "\n");
      const whole = result.kind === "line" && bare(result.text) !== bare(typed) ? result.text : typed;
      const text = whole.replace(/^(?:[ \t]*\n)+|\n\s*$/g, "");
      if (text.trim() === "") return undefined;
      written.entered(text);
      if (CLEARS.test(text)) written.view.dropForeign();
      if (result.kind === "line") {
        if (!text.includes("\n")) return undefined;
        const keeping = written.losesComments(text) ? shell.bash?.keepLines() : undefined;
        return Promise.all([keeping, written.foresee(result.text)]);
      }
      const limit = Number(editor.options.get("history_limit_length"));
      const refused = (limit > 0 && [...text].length > limit) || isPrivate(text, shell.facts);
      return refused ? undefined : shell.bash?.addHistory(text);
    };
    api.on("ended", handOver, Order.late);
    api.keep("continued", {
      save: () => continued,
      resume: (saved) => {
        continued = saved;
      },
    });

    let due = true;
    api.on(
      "prompt",
      () => {
        continued = false;
        if (due) api.background(() => written.view.readLayouts());
        due = false;
        return written.settle();
      },
      Order.first - 1,
    );
  },
};
