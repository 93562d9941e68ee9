import {
  LayerOrder,
  type Line,
  layers,
  PanelOrder,
  type PluginApi,
  panels,
  promptExpanders,
  readlineVariable,
  terminalModes,
  traceAnsi,
  type VimStatus,
  winner,
} from "@keyline/edit";
import { selectedRegion } from "../engine/grammar.ts";
import type { Vim } from "../engine/vim.ts";
import { partsOf } from "../operators/region.ts";
import { next, spellControls } from "../text/characters.ts";
import { isVimKeymap } from "./session.ts";

const OPTION_NAMES: Readonly<Record<string, string>> = {
  "virtual-replace": "vreplace",
  line: "linewise",
  block: "blockwise",
};

/** What `vim` is doing, for status lines and the indicator. */
export function statusOf({ editor }: PluginApi, vim: Vim): VimStatus {
  const { mode, selection, suspended } = vim;
  const named = (name: string): string =>
    editor.options.get(`keymap_vi_mode_name_${OPTION_NAMES[name] ?? name}`) ?? "";
  const words = [
    suspended && !vim.insertion && `(${named(suspended.mode).toLowerCase()})`,
    vim.insertion && named(mode),
    selection && named(selection.select ? "select" : "visual"),
    selection && named(selection.kind),
  ].filter(Boolean);
  const plain = vim.insertion ? "" : (editor.options.get("keymap_vi_mode_string_nmap") ?? "");
  const indicator = words.length > 0 ? `\x1b[1m-- ${words.join(" ")} --\x1b[m` : plain;
  return {
    mode,
    selection: selection?.kind,
    anchor: selection?.anchor,
    resumes: suspended?.mode,
    recording: vim.memory.macro?.register,
    indicator: editor.options.get("keymap_vi_mode_show") ? indicator : "",
  };
}

/** Draws the selection, the command line and the mode, and sends the `term_vi_*` sequences. */
export function setUpDisplay(api: PluginApi, vim: Vim): void {
  const { editor } = api;
  const { options, display } = editor;
  api.contribute(
    layers,
    (_from, _to, { result }) => {
      if (result || !vim.selection) return [];
      const style = editor.faces.style("region");
      return partsOf(vim, selectedRegion(vim)).map(({ from, to }) => ({ from, to, style }));
    },
    LayerOrder.selection,
  );

  api.contribute(
    panels,
    (_rows, { size }) => {
      if (!vim.prompt) return undefined;
      const { label, line } = vim.prompt;
      const text = label + line.text;
      const cursor = label.length + line.cursor;
      const column = (start: number): number => display.widths.of(spellControls(text.slice(start, cursor)));
      let start = Math.max(0, cursor - 2 * size.columns);
      while (start < cursor && column(start) >= size.columns - 1) start = next(text, start);
      const mark = line.selecting ? label.length + line.mark : cursor;
      const [from, to] = [Math.max(start, Math.min(cursor, mark)), Math.max(cursor, mark)];
      const runs = [
        { text: text.slice(start, from) },
        { text: text.slice(from, to), style: editor.faces.style("region") },
        { text: text.slice(to) },
      ];
      return {
        lines: [runs.map((run) => ({ ...run, text: spellControls(run.text) }))],
        cursor: { row: 0, column: column(start) },
      };
    },
    PanelOrder.commandLine,
  );

  const indicator = winner(editor, promptExpanders)?.("prompt_vi_mode_indicator");
  api.contribute(
    panels,
    (_rows, drawing) => {
      if (!isVimKeymap(editor.mode) || vim.prompt || display.dumb) return undefined;
      const { recording } = statusOf(api, vim);
      // Whoever has the mode in the prompt has not asked for it twice.
      const elsewhere =
        readlineVariable(editor, "show-mode-in-prompt") === "on" && !options.isSet("keymap_vi_mode_show");
      const mode = traceAnsi((!elsewhere && indicator?.render(drawing)) || "")[0] ?? [];
      const macro: Line = recording
        ? [{ text: `${mode.length > 0 ? " " : ""}${vim.host.say("recording", { name: recording })}` }]
        : [];
      return mode.length + macro.length > 0 ? { lines: [[...mode, ...macro]] } : undefined;
    },
    PanelOrder.status,
  );

  api.contribute(terminalModes, () => {
    const on = isVimKeymap(editor.mode) && !display.dumb ? options.get(`term_${editor.mode}`) : undefined;
    return on ? { on, off: "" } : undefined;
  });
}
