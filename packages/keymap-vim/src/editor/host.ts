import {
  absolutePath,
  encodeText,
  evaluateArithmetic,
  historyBrowsers,
  killRings,
  LayerOrder,
  layers,
  type PluginApi,
  type Range,
  readClipboard,
  structure,
  vimMotions,
  vimOperators,
  vimTextObjects,
  writeClipboard,
} from "@keyline/edit";
import { callOff, refuse } from "../engine/command.ts";
import type { Host, VimHistory } from "../engine/host.ts";
import { vimMessages } from "../messages.ts";
import { saveFile } from "../platform.ts";

const FILTER = `builtin printf %s "$2" | builtin eval -- "builtin set --; $1" 2>&1`;

function historyOf(api: PluginApi): VimHistory {
  const { editor } = api;
  /** `j` and `k` are Vim's, and always go line by line. */
  let byArrow = false;
  api.on("beforeWidget", ({ keys }) => {
    byArrow = /^(?:up|down|C-[pn])$/.test(keys.at(-1)?.key ?? "");
  });
  return {
    get passing() {
      return byArrow && editor.contributions(historyBrowsers)[0]?.passing === true;
    },
    async step(steps) {
      const browser = editor.contributions(historyBrowsers)[0];
      if (!browser) return false;
      const position = await browser.neighbour(steps);
      return position !== browser.position && browser.goTo(position, 0);
    },
    async find(direction, test) {
      const browser = editor.contributions(historyBrowsers)[0];
      const { text } = editor.state;
      const position = await browser?.find(
        browser.position + direction,
        direction,
        (entry) => entry !== text && test(entry),
      );
      return position !== undefined && (browser?.goTo(position, 0) ?? false);
    },
  };
}

/** The editor and shell of `api`, as the engine's surroundings. */
export function hostOf(api: PluginApi): Host {
  const { editor, shell } = api;
  const { options, display } = editor;
  const say = api.messages(vimMessages);
  const integer = (name: string): number | undefined => {
    const text = options.get(name);
    return text ? evaluateArithmetic(text, () => undefined) : undefined;
  };
  const clipboard = (register: string): "primary" | "clipboard" =>
    register === "*" ? "primary" : "clipboard";

  let owed: (() => Promise<unknown>) | undefined;
  let target: Range | undefined;
  api.contribute(
    layers,
    () => (target ? [{ ...target, style: editor.faces.style("region_target") }] : []),
    LayerOrder.selection,
  );

  const save = async (name: string, force: boolean): Promise<string> => {
    const { text } = editor.state;
    if (name === "") {
      if (text.trim() !== "") await shell.evaluate('builtin history -s -- "$1"', [text]);
      return say("remembered");
    }
    const file = absolutePath(
      shell.facts.directory,
      name.replace(/^~(?=\/)/, () => shell.facts.variables.get("HOME") ?? "~"),
    );
    await saveFile(encodeText(file), encodeText(`${text}\n`), force).catch((error: NodeJS.ErrnoException) =>
      refuse(
        error.code === "EEXIST"
          ? say("fileExists", { file })
          : say("cannotWrite", { file, reason: error.code ?? error.message }),
      ),
    );
    return say("written", { file });
  };

  return {
    say,
    history: historyOf(api),
    get state() {
      return editor.state;
    },
    get widths() {
      return display.widths;
    },
    get settings() {
      return {
        shiftWidth: Math.max(1, integer("indent_offset") ?? 4),
        indentWithTabs: integer("indent_tabs") !== 0,
        autoIndent: Boolean(options.get("keymap_vi_autoindent")),
        blesh: options.get("edit_dialect") === "blesh",
        textWidth: Math.max(1, Math.min(79, display.size.columns - 1)),
        operatorFunction: options.get("keymap_vi_operatorfunc") ?? "",
        stopSelect: options.get("keymap_vi_keymodel")?.includes("stopsel") ?? false,
        matchAtCursor: Boolean(options.get("keymap_vi_search_match_current")),
        macroDepth: integer("keymap_vi_macro_depth") ?? 64,
      };
    },
    get operators() {
      return editor.contributions(vimOperators);
    },
    get motions() {
      return editor.contributions(vimMotions);
    },
    get textObjects() {
      return editor.contributions(vimTextObjects);
    },
    dispatch: (transaction) => editor.dispatch(transaction),
    setState: (state) => editor.setState(state),
    readKey: () => editor.readKey(),
    feed: (keys) => editor.feed(keys),
    failed(message) {
      editor.dropFedKeys();
      if (message) editor.message(message);
      editor.bell();
    },
    show: (message) => editor.message(message),
    killed: (text) => editor.contributions(killRings)[0]?.add(text),
    readClipboard: (register) => readClipboard(editor, clipboard(register)).catch(() => undefined),
    writeClipboard: (register, text) =>
      api.background(() => writeClipboard(editor, text, clipboard(register))),
    structure: () => editor.contributions(structure).at(-1)?.read(editor.state.text),
    async filter(command, input) {
      const run = editor.interruptible((signal) =>
        shell.capture(FILTER, [command, input], { apart: true, signal }),
      );
      const { output, status } = (await run) ?? callOff();
      return status === 0 ? output : refuse(`${output}${say("filterFailed", { command, status })}`);
    },
    async file({ write, quit, force, name }) {
      if (write) editor.message(await save(name, force));
      else if (!force && editor.state.text !== "") refuse(say("unsaved"));
      if (quit) editor.end({ kind: "eof" });
    },
    scroll: (offset, first) => display.layout.scroll(editor.state.text, offset, first),
    digraphKey(key) {
      const keymap = editor.keymaps.get("vi_digraph");
      const binding = keymap.get([key.key]) ?? keymap.get([key.text ? "__defchar__" : "__default__"]);
      const [action] = binding?.actions ?? [];
      if (!action || action.widget === "vi_digraph/defchar") return false;
      owed = () => editor.call(action.widget, { args: action.args, keys: [key] });
      return true;
    },
    afterCommand() {
      const task = owed;
      owed = undefined;
      return task?.();
    },
    point(range, question = "") {
      target = range;
      editor.message(question);
    },
    screenPlace(rows, side) {
      const { text, cursor } = editor.state;
      const column = side && { start: 0, middle: display.size.columns >> 1, end: display.size.columns }[side];
      return display.layout.moveVertically(text, cursor, rows, column)?.offset;
    },
  };
}
