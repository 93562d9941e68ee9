import { defineMessages } from "../../../core/messages/catalogue.ts";
import { evaluateArithmetic } from "../../../core/options/arithmetic.ts";
import type { Option } from "../../../core/options/options.ts";
import type { EditorHandle } from "../../../core/plugins/editor-handle.ts";
import type { PluginApi } from "../../../core/plugins/plugin.ts";
import { type Cost, formatDuration, type Stopwatch } from "./stopwatch.ts";

const markMessages = defineMessages("prompt-settings", {
  en: { needsArithmetic: "exec_elapsed_enabled takes an arithmetic expression, not '{value}'" },
  ja: { needsArithmetic: "exec_elapsed_enabled には算術式を指定します ('{value}' は使えません)" },
});

const PLAIN_MARKER = "\x1b[94m[%s]\x1b[m";
/** What `printf` turns `\e`, `\033`, `\x1b`, `\n` and `\t` into, and its conversions. */
const DIRECTIVE = /\\(?:[eE]|033|x1[bB]|[nt\\])|%([-0]*)(\d{0,2})[sdiu]|%%/g;
const ESCAPES: Readonly<Record<string, string>> = { "\\n": "\n", "\\t": "\t", "\\\\": "\\", "%%": "%" };

/** `format` filled in with `values`, as far as marks need `printf`. */
export function formatMark(format: string, ...values: readonly (string | number)[]): string {
  let next = 0;
  return format.replace(DIRECTIVE, (directive, flags: string | undefined, width: string) => {
    if (flags === undefined) return ESCAPES[directive] ?? "\x1b";
    const text = String(values[next++] ?? "");
    return flags.includes("-") ? text.padEnd(+width) : text.padStart(+width, flags ? "0" : " ");
  });
}

const COST_NAMES = /^(real|cpu|(usr|sys)(_self|_child)?)$/;

function holds(condition: string, cost: Cost | undefined): number | undefined {
  return evaluateArithmetic(condition, (written) => {
    // ble.sh's variables for the same figures. `ata` is in microseconds.
    const name = written.replace("_ble_exec_time_", "").replace(/^(tot|ata)$/, "real");
    const value = COST_NAMES.test(name) ? (cost?.[name as keyof Cost] ?? 1) : 0;
    return Math.floor(written.endsWith("_ata") ? value * 1000 : value);
  });
}

/** Whether `exec_elapsed_enabled` takes a command that cost so much for a slow one. */
export function isSlow({ options }: EditorHandle, cost: Cost): boolean {
  const condition = options.get("exec_elapsed_enabled");
  return Boolean(condition && holds(condition, cost));
}

function styled({ display }: EditorHandle, ansi: string): string {
  return display.dumb ? ansi.replace(/\x1b\[[\d;:]*m/g, "") : `${ansi}\x1b[m`;
}

/** Has the trusted `ansi` stand on a line of its own before the prompt. */
export function printMark(editor: EditorHandle, ansi: string): void {
  if (ansi) editor.display.beforePrompt(`${styled(editor, ansi)}\n`.replaceAll("\n", "\r\n"));
}

/** The marks that tell a command's status and time, and the end of the shell. All are off by default. */
export function setUpMarks(api: PluginApi, stopwatch: Stopwatch): void {
  const { editor, shell } = api;
  const say = api.messages(markMessages);
  const text = (name: string, description: string): Option<string> =>
    api.option({ name, type: "text", default: "", description });
  const marker = text(
    "edit_marker",
    "A format such as `[%s]` that turns on the marks for a slow command and for the shell's end. `exec_elapsed_mark` and `exec_exit_mark` win over it.",
  );
  const errorMarker = text(
    "edit_marker_error",
    "A format such as `[%s]` that turns on the mark for a failed command. `exec_errexit_mark` wins over it.",
  );
  /** Declares a mark, and gives its format: its own, or else `words` in the style that `fallback` gives. */
  const mark = (name: string, description: string, words: string, fallback: () => string): (() => string) => {
    const option = text(name, description);
    return () => (editor.options.isSet(name) ? option.value : fallback().replace("%s", () => words));
  };
  const statusMark = mark(
    "exec_errexit_mark",
    "The `printf` format of a line that follows a failed command. It is given the exit status.",
    "exit %d",
    () => errorMarker.value,
  );
  const elapsedMark = mark(
    "exec_elapsed_mark",
    "The `printf` format of a line that follows a slow command, as `exec_elapsed_enabled` defines it. It is given the time, and the CPU's share in percent.",
    "elapsed %s (CPU %s%%)",
    () =>
      editor.options.isSet("edit_marker") || !editor.options.isSet("exec_elapsed_enabled")
        ? marker.value
        : PLAIN_MARKER,
  );
  const exitMark = mark(
    "exec_exit_mark",
    "ANSI text that is printed when the shell ends.",
    "exit",
    () => marker.value,
  );
  const costly = api.option({
    name: "exec_elapsed_enabled",
    type: "text",
    default: "usr+sys>=10000",
    description:
      "When to show the elapsed-time mark: arithmetic over `real`, `usr`, `sys` (milliseconds; the last two also with `_self` and `_child`) and `cpu` (percent). Setting it turns that mark on.",
    check: (value) =>
      value && holds(value, undefined) === undefined ? say("needsArithmetic", { value }) : undefined,
  });
  stopwatch.wanted.add(() => elapsedMark() !== "" && costly.value !== "");

  api.on("prompt", () => {
    const { ran, cost } = stopwatch;
    if (ran && shell.facts.status !== 0) printMark(editor, formatMark(statusMark(), shell.facts.status));
    if (ran && cost && isSlow(editor, cost)) {
      printMark(editor, formatMark(elapsedMark(), formatDuration(cost.real), cost.cpu.toFixed(1)));
    }
  });

  let toldExitMark = "";
  api.keep("exit-mark", {
    save: () => ({ toldExitMark }),
    restore: (saved) => {
      ({ toldExitMark } = saved);
    },
  });
  api.on("ending", async () => {
    const ansi = exitMark() && styled(editor, exitMark());
    if (ansi === toldExitMark) return;
    toldExitMark = ansi;
    await shell.bash?.setExitMark(ansi);
  });
}
