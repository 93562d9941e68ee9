import type {
  AbbreviationChoice,
  BashDefinitions,
  BashFunctions,
  BashWidgetContext,
  BoundLine,
  CompleterCall,
  CompleterResult,
  Shell,
} from "@keyline/edit";
import { historyEdits } from "./history-edits.ts";

const PROMPT_CODE = "_keyline_prompt_code";
const PROMPT_LETTERS = "_keyline_prompt_letters";
const STALE_PROMPT = "_keyline_prompt_is_stale";
const IDLE_WORK = "_keyline_idle";
/** Follows the NUL between the sections of an output. A completer's own output cannot know it. */
const newMark = (): string => Math.random().toString(36);

/** The text before the cursor and before the mark. Only the shell knows what a character is in its locale. */
const positions = ({ text, cursor, mark }: BoundLine): string[] => [
  text.slice(0, cursor),
  text.slice(0, mark),
];

function widgetWords({ selecting, mode, count, killed = "", keys = [] }: BashWidgetContext): string[] {
  return [selecting ? "1" : "", mode, String(count ?? ""), killed, keys.join(" ")];
}

function completerWords(call: CompleterCall): string[] {
  const { line, words, index } = call;
  return [
    ...[call.function, call.command, line, line.slice(0, call.point), String(call.type.charCodeAt(0))],
    ...[call.name, call.word, words[Math.max(0, index - 1)] ?? ""],
    ...[String(index), String(words.length), call.value ?? "", ...words, ...call.generators],
  ];
}

function readResult(output: string): CompleterResult {
  const [status, optionChanges = "", generated = "", printed = "", ...reply] = output
    .split("\0")
    .slice(0, -1);
  return { status: Number(status), optionChanges, generated, printed, reply };
}

function readDefinitions([specifications = "", printed = ""]: readonly string[]): BashDefinitions {
  const functions = new Map<string, { file: string; code: string }>();
  for (const [, name = "", file = "", code = ""] of printed.matchAll(/(\S+) \d+ ([^\0]*)\n\0([^\0]*)\0/g)) {
    functions.set(name, { file, code });
  }
  return { specifications, functions };
}

function readChoices(output: string): AbbreviationChoice[] {
  const fields = output.split("\0");
  const choices: AbbreviationChoice[] = [];
  for (let at = 0; at < fields.length; at += 3) {
    const [text, description = "", packed = ""] = fields.slice(at, at + 3);
    if (text) choices.push({ text, description, style: /^\d+$/.test(packed) ? BigInt(packed) : undefined });
  }
  return choices;
}

/** Whether a variable or function called `name` belongs to the Bash side. */
export const isPrivate = (name: string): boolean => /^_(keyline|kl)_/.test(name);

/** The table through which other packages call the functions in `shell/`. Its entries are described with its type. */
export function bashFunctions(shell: Shell, doubtHistory: () => void = () => {}): BashFunctions {
  shell.watch([PROMPT_CODE, PROMPT_LETTERS, STALE_PROMPT, IDLE_WORK]);
  const run = async (code: string, ...args: readonly string[]): Promise<void> => {
    await shell.evaluate(code, args);
  };
  const completion = async (): Promise<string> => (await shell.capture("_keyline_completion")).output;
  return {
    isPrivate,

    async expandHistory(text) {
      // The dot keeps final newlines.
      const code = 'reply=("$(_keyline_expand_history "$1" 2>&1 && builtin printf .)")';
      const [output = ""] = (await shell.evaluate(code, [text])).reply;
      return output.endsWith("\n.")
        ? { text: output.slice(0, -2) }
        : { error: output.replace(/^.*?history: /, "") };
    },
    readHistory: (file, count) => run('_keyline_share_history "$@"', file, String(count)),
    skipHistory: () => run("_keyline_require hooks; _keyline_hide_history"),
    ...historyEdits(shell, doubtHistory),
    async suggest(text, signal) {
      const code = '_keyline_require helpers; _keyline_suggest "$1"';
      return (await shell.capture(code, [text], { apart: true, signal })).output;
    },

    promptCode: () => shell.facts.variables.get(PROMPT_CODE) ?? "",
    async promptSegment(name, args, line, mode) {
      const words = [mode, line.text, ...positions(line), name, ...args];
      const { status, reply } = await shell.evaluate('_keyline_segment "$@"', words);
      if (status !== 0) return undefined;
      return reply.flatMap((kind, at) =>
        at % 2
          ? []
          : { kind: kind === "hash" || kind === "text" ? kind : "template", value: reply[at + 1] ?? "" },
      );
    },
    repairTerminal: () => run("_keyline_require utilities; _keyline_repair_terminal_later"),
    async readTheme(name, initialize, folders) {
      const code = '_keyline_require themes && _keyline_read_theme "$@"';
      const { status, output } = await shell.capture(code, [name, initialize, ...folders]);
      const pairs = [...output.matchAll(/([^\0]*)\0([^\0]*)\0/g)];
      return status === 0 ? pairs.map(([, face = "", spec = ""]) => [face, spec]) : undefined;
    },
    finishDeferred: (...words) =>
      run('_keyline_require prompt-defer; _keyline_finish_deferred "$@"', ...words),
    promptLetters: () => shell.facts.variables.get(PROMPT_LETTERS) ?? "",
    isPromptStale: () => shell.facts.variables.has(STALE_PROMPT),
    renewPrompt: async (mode) => (await shell.evaluate('_keyline_renew_prompt "$1"', [mode])).reply[0] ?? "",
    setExitMark: (ansi) => run('_keyline_set_exit_mark "$1"', ansi),

    async specifications(names, signal) {
      const { output } = await shell.capture('_keyline_require complete; _keyline_compspecs "$@"', names, {
        signal,
      });
      const [wordBreaks = "", ...printed] = output.split("\0");
      return { wordBreaks, printed };
    },
    async completeApart(call, { careful, catches, signal, onResult }) {
      const mark = newMark();
      const words = [mark, careful ? "careful" : "", catches ? "1" : "", ...completerWords(call)];
      const onPart = (all: string): void => {
        const [output = "", result = "", rest] = all.split(`\0${mark}`, 3);
        if (rest !== undefined) onResult(readResult(result), output);
      };
      const captured = await shell.capture('_keyline_complete_apart "$@"', words, {
        apart: true,
        signal,
        onPart,
      });
      const [output = "", , caught, binds = "", variables = "", loaded = "", ...rest] = captured.output.split(
        `\0${mark}`,
      );
      const definitions = rest.length === 2 ? readDefinitions(rest) : undefined;
      return {
        ...captured,
        output,
        changes:
          rest.length > 0 ? { binds, variables, loaded, definitions, catches: caught === "1" } : undefined,
      };
    },
    async completeOnTerminal(call, line) {
      await shell.runBinding('_keyline_complete "$@"', line, completerWords(call));
      return readResult(await completion());
    },
    async completerState(call) {
      const mark = newMark();
      const { output } = await shell.capture('_keyline_state "$@"', [mark, call.function, call.name]);
      const [variables = "", loaded = ""] = output.split(`\0${mark}`);
      return { variables, loaded };
    },
    async definitions() {
      const mark = newMark();
      const { output } = await shell.capture('_keyline_definitions "$1"', [mark], { apart: true });
      return readDefinitions(output.split(`\0${mark}`));
    },
    define: (source) =>
      run('_keyline_adopt "$@"', ...("file" in source ? ["source", source.file] : ["eval", source.code])),
    async abbreviationApart(code, name, signal) {
      const script = '_keyline_require complete; _keyline_abbreviation "$@" >/dev/null; _keyline_completion';
      const { output, wantedTerminal } = await shell.capture(script, [code, name], { apart: true, signal });
      return wantedTerminal ? undefined : readChoices(output);
    },
    async abbreviationOnTerminal(code, name, line) {
      await shell.runBinding('_keyline_require complete; _keyline_abbreviation "$@"', line, [code, name]);
      return readChoices(await completion());
    },

    exportWidgets: (names) => run('_keyline_require widgets; _keyline_export_widgets "$@"', ...names),
    usersWidgets: async (names) =>
      (await shell.evaluate('_keyline_require widgets; _keyline_own_widgets "$@"', names)).reply,
    runWidget: (command, line, context) =>
      shell.runBinding('_keyline_require widgets; _keyline_widget "$@"', line, [
        ...widgetWords(context),
        ...command,
      ]),
    runOperator(name, kind, line, context) {
      return this.runWidget(["_keyline_operator", name, kind], line, context);
    },

    async failingLine() {
      await run("_keyline_hide_line");
      // As a condition it trips neither `set -e` nor an `ERR` trap.
      return '{ _keyline_fail "$_"; } 2>/dev/null && :';
    },
    program: async () => (await shell.variables(["_keyline_bash"]))[0]?.value ?? "bash",

    hasIdleWork: () => shell.facts.variables.has(IDLE_WORK),
    runIdleWork: () => run("_keyline_run_idle"),

    caller: {
      setOptionVariables: (values) => ({
        code: '_keyline_mirror "$@"',
        args: values.map((pair) => pair.join("=")),
      }),
      takeLine: (line, selecting, mode) => ({
        code: '_keyline_widget_line "$@"',
        args: [line.text, ...positions(line), selecting ? "1" : "", mode],
      }),
      importFile: (path) =>
        path ? { code: "_kl_script=$1", args: [path] } : { code: "_kl_absent=1", args: [] },
    },
    commands: {
      adoptWidgets: "_keyline_adopt_widgets",
      callWidget: "_keyline_widget_call",
      notText: "_keyline_not_text",
      style: "_keyline_style",
      viMeta: "_keyline_vi_meta",
    },
  };
}
