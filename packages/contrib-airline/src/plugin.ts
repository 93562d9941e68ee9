import {
  type Drawing,
  historyBrowsers,
  historyOf,
  importPlugin,
  type Option,
  type Plugin,
  type PluginApi,
  promptExpanders,
  promptSegments,
  traceAnsi,
  type VimModeName,
  type VimStatus,
  vimStatus,
  winner,
  winnersByName,
} from "@keyline/edit";
import { setUpThemes } from "./faces.ts";
import { arrange, SECTIONS, type SectionName, type Separator } from "./row.ts";
import type { Mode } from "./themes.ts";

const TEMPLATES: Readonly<Record<SectionName, string>> = {
  a: "\\e[1m\\q{lib/vim-airline/mode}",
  b: "\\q{lib/vim-airline/gitstatus}",
  c: "\\w",
  x: "bash",
  y: "$_ble_util_locale_encoding[unix]",
  z: "\\q{history-percentile} \\e[1m!\\q{history-index}/\\!\\e[22m \\q{position}",
};

const MODES: Readonly<Record<VimModeName, readonly [label: string, faces: Mode]>> = {
  insert: ["INSERT", "insert"],
  replace: ["REPLACE", "replace"],
  "virtual-replace": ["V REPLACE", "replace"],
  normal: ["NORMAL", "normal"],
  "operator-pending": ["OP PENDING", "normal"],
  visual: ["VISUAL", "visual"],
  select: ["SELECT", "visual"],
  "command-line": ["COMMAND", "commandline"],
};

/** What the mode is called in section a. Without a `status`, Emacs keys are in use. */
function labelOf(status: VimStatus | undefined): string {
  if (!status) return "EMACS";
  const { mode, selection, resumes, recording } = status;
  let [label] = MODES[mode];
  if (mode === "normal" && resumes) label = `(${MODES[resumes][0]})`;
  if ((mode === "visual" || mode === "select") && (selection === "line" || selection === "block")) {
    label = `${label[0]}-${selection.toUpperCase()}`;
  }
  return recording ? `${label} @${recording}` : label;
}

/** Whose faces the mode is drawn in. */
function facesOf(status: VimStatus | undefined): Mode {
  return status ? MODES[status.mode][1] : "insert";
}

/** Sets the option `name` to `text` for as long as the plug-in is loaded. */
function takeOver(api: PluginApi, name: string, text: string): void {
  const { options } = api.editor;
  const before = options.isSet(name) ? options.get(name) : undefined;
  options.set(name, text, { create: true });
  api.onDispose(() => {
    if (options.get(name) !== text) return;
    if (before === undefined) options.reset(name);
    else options.set(name, before);
  });
}

/** Keeps `_ble_util_locale_encoding`, which sections use, to the locale. */
function shareEncoding(api: PluginApi): void {
  const { editor, shell } = api;
  let shared: string | undefined;
  const share = async (): Promise<void> => {
    const names = ["LC_ALL", "LC_CTYPE", "LANG"];
    const locale = names.map((name) => shell.facts.variables.get(name)).find(Boolean) ?? "";
    const encoding = /\.([^@]+)/.exec(locale)?.[1]?.replace(/^utf-?8$/i, "UTF-8") ?? "C";
    if (encoding === shared) return;
    shared = encoding;
    await shell.setVariable("_ble_util_locale_encoding", encoding);
  };
  api.on("prompt", share);
  if (editor.display.shown) api.background(share);
}

/** `ble-import vim-airline`. */
export const airlinePlugin: Plugin = {
  name: "vim-airline",
  setup(api) {
    const { editor } = api;
    const symbol = (name: string, text: string, description: string): Option<string> =>
      api.option({ name: `vim_airline_${name}`, type: "text", default: text, description });
    const separator = (side: string, solid: string, thin: string): (() => Separator) => {
      const one = symbol(`${side}_sep`, solid, `What separates the airline's sections on the ${side}.`);
      const other = symbol(`${side}_alt_sep`, thin, `What separates sections of one colour on the ${side}.`);
      return () => ({ solid: one.value, thin: other.value });
    };
    const left = separator("left", "\ue0b0", "\ue0b1");
    const right = separator("right", "\ue0b2", "\ue0b3");
    const branch = symbol("symbol_branch", "\ue0a0", "What stands before the Git branch in the airline.");
    const dirty = symbol(
      "symbol_dirty",
      "\u26a1",
      "What follows the Git branch when tracked files have changed.",
    );
    setUpThemes(api);
    shareEncoding(api);
    const contents = SECTIONS.map((section) => {
      const name = `vim_airline_section_${section}`;
      const description = `A prompt string for section ${section} of the airline.`;
      api.option({ name, type: "text", default: TEMPLATES[section], description });
      return winner(editor, promptExpanders)?.(name);
    });

    const edited = ({ state }: Drawing): boolean => {
      const back = winner(editor, historyBrowsers)?.position ?? 0;
      return state.text !== (back > 0 ? historyOf(editor).entries.at(-back) : "");
    };
    let drawing = false;
    api.contribute(promptSegments, {
      name: "lib/vim-airline",
      description: "The whole airline, as wide as the screen.",
      render(_, at) {
        // A section may name this segment.
        if (drawing) return undefined;
        drawing = true;
        try {
          const suffix = facesOf(vimStatus(editor)) + (edited(at) ? "_modified" : "");
          const sections = SECTIONS.map((name, n) => {
            const style = editor.faces.style(`vim_airline_${name}_${suffix}`);
            return { name, style, content: traceAnsi(contents[n]?.render(at) ?? "", style).flat() };
          });
          const middle = editor.faces.style(`vim_airline_c_${suffix}`);
          const blesh = editor.options.get("edit_dialect") === "blesh";
          return arrange(sections, middle, [left(), right()], at.size.columns, editor.display.widths, blesh);
        } finally {
          drawing = false;
        }
      },
    });
    api.contribute(promptSegments, {
      name: "lib/vim-airline/mode",
      description: "The editing mode, such as `NORMAL`, `V-LINE` or `EMACS`.",
      render: () => labelOf(vimStatus(editor)),
    });
    api.contribute(promptSegments, {
      name: "lib/vim-airline/gitstatus",
      description: "The Git branch between `vim_airline_symbol_branch` and `vim_airline_symbol_dirty`.",
      render(_, at) {
        const git = (name: string): unknown =>
          winnersByName(editor, promptSegments)
            .find((segment) => segment.name === `contrib/git-${name}`)
            ?.render([], at);
        const head = git("head");
        return typeof head === "string" ? branch.value + head + (git("dirty") ? dirty.value : "") : undefined;
      },
    });
    takeOver(api, "prompt_status_line", "\\q{lib/vim-airline}");
    takeOver(api, "keymap_vi_mode_show", "");
    // Not awaited: an import waits until every plug-in is set up, this one included.
    api.background(() => importPlugin(editor, "prompt-git"));
  },
};
