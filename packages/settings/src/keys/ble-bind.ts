import {
  escapeReadline,
  type Key,
  KeyNotationError,
  keyEvent,
  keysOf,
  parseKeys,
  unescapeReadline,
} from "@keyline/decoder";
import {
  type Action,
  DEFAULT_MODE,
  type EditorHandle,
  evaluateArithmetic,
  KeymapOrder,
  keymapFor,
  loadVim,
  UserError,
} from "@keyline/edit";
import { quoteWord, splitWords } from "@keyline/syntax";
import type { Report } from "../commands/report.ts";
import type { BashWidgets } from "./bash-widgets.ts";
import { respellKeys } from "./respell.ts";

/** Each flag, with the names of its arguments. */
export const BIND_FLAGS: Readonly<Record<string, string>> = {
  "-f": "KEYS WIDGET",
  "-x": "KEYS CODE",
  "-c": "KEYS COMMAND",
  "-s": "KEYS TEXT",
  "-@": "KEYS CODE",
  "-T": "KEYS MS",
  "-k": "BYTES KEY",
  "--csi": "PARAMS KEY",
  "-m": "KEYMAP",
  "--cursor": "N",
  "-P": "",
  "-D": "",
  "-d": "",
  "--print": "",
  "--dump": "",
  "-L": "",
  "--list-widgets": "",
  "--list-functions": "",
  "--help": "",
};

/** The flags that bind a fixed widget to their argument. */
const CODE_WIDGETS: Readonly<Record<string, string>> = {
  "-x": "shell-binding",
  "-c": "shell-command",
  "-@": "bash-code",
};

/** Widgets whose first argument is another widget. */
const WRAPPER = /^@(no)?marked$|-region-or$/;

/** `ble-bind`: changes and prints key bindings. */
export async function bleBind(report: Report, widgets: BashWidgets): Promise<void> {
  const words = [...report.call.args];
  let chosen: string | undefined;
  if (words.length === 0) words.push("-P");
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    // `-xf` and `-cf` are old spellings. With no flag at all, `-f` is meant.
    const flag = word.startsWith("-") ? word.replace(/^(-[xc])f$/, "$1") : "-f";
    if (!word.startsWith("-")) words.unshift(word);
    const joined = /^(-[mPDL])(.+)$/.exec(flag);
    if (joined) {
      words.unshift(joined[1] ?? "", `${joined[1] === "-m" ? "" : "-"}${joined[2]}`);
      continue;
    }
    const what = BIND_FLAGS[flag];
    if (what === undefined) return report.unknownFlag(flag, Object.keys(BIND_FLAGS));
    const count = what ? what.split(" ").length : 0;
    if (words.length < count) {
      const problem = flag === word || word.startsWith("-") ? "needsArguments" : "strayArgument";
      return report.complain(report.say(problem, { flag, what, text: word }), 2);
    }
    const [first = "", second = ""] = words.splice(0, count);
    if (flag === "--help") return help(report, words);
    if (flag !== "-m") {
      await report.attempt(() => act(report, widgets, chosen, flag, first, second));
      continue;
    }
    const { keymaps } = report.api.editor;
    chosen = first;
    if (!keymaps.spec(chosen))
      return report.complain(report.unknown("unknownKeymap", chosen, keymaps.names()).message);
  }
}

async function help(report: Report, names: readonly string[]): Promise<void> {
  const { widgets } = report.api.editor;
  if (names.length === 0) report.print(report.say("bindHelp"));
  for (const name of names) {
    if (!widgets.spec(name)) await loadVim(report.api.editor);
    const spec = widgets.spec(name);
    if (spec) report.print(`${name}\n  ${spec.description}`);
    else report.complain(report.unknown("unknownWidget", name, widgets.names()).message);
  }
}

/** The keymap that a line starts in. */
function startingKeymap(editor: EditorHandle): string {
  const { options, shell } = editor;
  const choice = options.get("default_keymap") ?? "auto";
  if (choice === "safe") return choice;
  return choice.startsWith("vi") || (choice === "auto" && shell.facts.options.has("vi"))
    ? keymapFor(editor, "insert")
    : DEFAULT_MODE;
}

async function act(
  report: Report,
  widgets: BashWidgets,
  chosen: string | undefined,
  flag: string,
  first: string,
  second: string,
): Promise<void> {
  const { editor } = report.api;
  const keymap = editor.keymaps.get(chosen ?? startingKeymap(editor));
  const number = (text: string): number | undefined => {
    const value = evaluateArithmetic(text);
    if (value !== undefined || text === "" || text === "-") return value;
    throw new UserError(report.say("needsNumber", { flag, text }));
  };
  if (flag === "--cursor") keymap.cursor = number(first);
  else if (flag === "-T") keymap.setTimeout(readKeys(report, first), number(second));
  else if (flag === "-k" || flag === "--csi") defineKey(report, flag, first, second);
  else if (BIND_FLAGS[flag]) {
    const keys = readKeys(report, first);
    const unbinds = second === "" || second === "-";
    keymap.bind(keys, unbinds ? undefined : await readAction(report, widgets, flag, second));
  } else if (flag === "-L" || flag.startsWith("--list")) {
    await Promise.all([loadVim(editor), widgets.discover()]);
    report.print(editor.widgets.names().join("\n"));
  } else {
    await loadVim(editor);
    for (const name of chosen ? [chosen] : editor.keymaps.names()) printKeymap(report, name);
  }
}

function readKeys(report: Report, notation: string): Key[] {
  try {
    return parseKeys(notation);
  } catch (error) {
    if (!(error instanceof KeyNotationError)) throw error;
    if (error.word === "") throw new UserError(report.say("noKey"));
    throw report.meant(report.say("unknownKey", { name: error.word }), respellKeys(notation));
  }
}

async function readAction(report: Report, widgets: BashWidgets, flag: string, text: string): Promise<Action> {
  const { editor } = report.api;
  if (flag === "-s") return { widget: "macro", args: [unescapeReadline(text)] };
  const fixed = CODE_WIDGETS[flag];
  if (fixed) return { widget: fixed, args: [text] };
  const split = splitWords(text);
  if (!split) throw new UserError(report.say("openQuote", { text }));
  const [widget = "", ...args] = split.words;
  const inner = WRAPPER.test(widget) && !split.dynamic ? args[0]?.trim().split(/\s+/, 1) : undefined;
  for (const name of [widget, ...(inner ?? [])]) {
    if (!editor.widgets.spec(name) && name.startsWith("vi")) await loadVim(editor);
    if (!editor.widgets.spec(name)) await widgets.discover();
    if (!editor.widgets.spec(name)) await loadVim(editor);
    if (!editor.widgets.spec(name)) throw report.unknown("unknownWidget", name, editor.widgets.names());
  }
  return split.dynamic ? { widget: "bash-code", args: [`ble/widget/${text.trim()}`] } : { widget, args };
}

/** Makes a sequence of the terminal type `target`, in every keymap. */
function defineKey(report: Report, flag: string, source: string, target: string): void {
  const { editor } = report.api;
  const raw =
    flag === "--csi"
      ? `\x1b[${source}`
      : readKeys(report, source)
          .map((key) => keyEvent(key).raw)
          .join("");
  const sequence = keysOf(raw).map(({ key }) => key);
  const keys = target === "" || target === "-" ? [] : readKeys(report, target);
  if (keys.length > 1) throw new UserError(report.say("oneKey", { flag, text: target }));
  if (keys.join(" ") === sequence.join(" ")) return;
  if (!editor.keymaps.spec("terminal")) {
    const description = "Sequences of the terminal that `ble-bind -k` has given a key.";
    report.api.keymap({
      name: "terminal",
      description,
      active: () => true,
      order: KeymapOrder.reports,
      passive: true,
    });
  }
  editor.keymaps.get("terminal").bind(sequence, keys[0] ? { widget: "press-keys", args: keys } : undefined);
}

function printKeymap(report: Report, name: string): void {
  const keymap = report.api.editor.keymaps.get(name);
  const start = `ble-bind -m ${name}`;
  if (keymap.cursor !== undefined) report.print(`${start} --cursor ${keymap.cursor}`);
  for (const { keys, actions } of keymap.bindings()) {
    const { widget = "", args = [] } = actions[0] ?? {};
    const notation = quoteWord(keys.join(" "));
    const flag = Object.keys(CODE_WIDGETS).find((key) => CODE_WIDGETS[key] === widget);
    if (flag) report.print(`${start} ${flag} ${notation} ${quoteWord(args.join(" "))}`);
    else if (widget === "macro")
      report.print(`${start} -s ${notation} ${quoteWord(escapeReadline(args.join(" ")))}`);
    else
      report.print(
        `${start} -f ${notation} ${quoteWord([widget, ...args.map((word) => quoteWord(word))].join(" "))}`,
      );
    const timeout = keymap.timeout(keys);
    if (timeout !== undefined) report.print(`${start} -T ${notation} ${timeout}`);
  }
}
