import type { Readable, Writable } from "node:stream";
import { encodeText } from "@keyline/decoder";
import { corePlugins } from "../builtins/core-plugins.ts";
import type { LineResult } from "../core/host/line.ts";
import { GLOBAL_KEYMAP } from "../core/keys/keymaps.ts";
import type { Plugin } from "../core/plugins/plugin.ts";
import { Editor } from "../system/editor.ts";
import { readPipedLine } from "./piped-line.ts";
import { standardInput, standardOutput, suspenderFor } from "./process.ts";
import { StandaloneShell } from "./standalone-shell.ts";
import { StreamTerminal } from "./stream-terminal.ts";

/** How lines are read. */
export interface ReaderOptions {
  /** Standard input by default. Unless it and `output` say `isTTY`, lines are read plainly, with no prompt. */
  readonly input?: Readable;
  /** Standard output by default. */
  readonly output?: Writable;
  /** Earlier lines, oldest first. */
  readonly history?: readonly string[];
  /** Answers the plug-ins' questions about files, commands and variables. It brings its own history. */
  readonly shell?: StandaloneShell;
  /** Set up after the core plug-ins. */
  readonly plugins?: readonly Plugin[];
  /** Option texts by name. A wrong name or value rejects the first read. */
  readonly options?: Readonly<Record<string, string>>;
}

/** What to show for one line. */
export interface LineOptions {
  /** Trusted text, which may hold escape sequences. `"> "` by default. */
  readonly prompt?: string;
  /** Text to start with. */
  readonly text?: string;
}

/** Reads one line after another, and keeps the history and the kill ring between them. */
export interface LineReader {
  /** The lines given at the start and those entered since, oldest first. */
  readonly history: readonly string[];
  /**
   * Lets the user edit a line as `line` describes. The terminal is as it was when this resolves.
   * @param line The prompt, and any text to start with.
   * @returns How the line ended, with its text if it was entered.
   */
  readLine(line?: LineOptions): Promise<LineResult>;
}

const isTerminal = (stream: object): boolean => "isTTY" in stream && Boolean(stream.isTTY);

/** Gives Ctrl-Z its usual meaning. Every keymap binds it to `fg`, which is of no use without jobs. */
function suspendPlugin(suspend: () => Promise<void>): Plugin {
  return {
    name: "suspend",
    setup(api) {
      api.widget("fg", "Suspends the program.", () => api.editor.borrowTerminal(suspend, "below"));
      api.bind(GLOBAL_KEYMAP, { "C-z": "fg" });
    },
  };
}

/**
 * A line editor for a Node program, with no Bash behind it, set up by `options`.
 * @param options The streams, history, plug-ins and options.
 * @returns A reader that leaves the terminal alone until its first `readLine`.
 */
export function createLineReader(options: ReaderOptions = {}): LineReader {
  const { input = standardInput(), output = standardOutput(), plugins = [] } = options;
  const shell = options.shell ?? new StandaloneShell({ history: options.history });
  let started: Promise<Editor> | undefined;
  let running: Editor | undefined;
  const terminal = new StreamTerminal(
    input,
    output,
    (done) => void running?.borrowTerminal(() => done, "keep"),
  );
  const start = async (): Promise<Editor> => {
    const suspend = suspenderFor(input);
    const own = suspend ? [suspendPlugin(suspend)] : [];
    const editor = new Editor({ terminal, shell, plugins: [...corePlugins, ...own, ...plugins] });
    running = editor;
    await editor.plugins.ready();
    for (const [name, text] of Object.entries(options.options ?? {})) editor.options.set(name, text);
    return editor;
  };
  return {
    get history() {
      return shell.history.entries;
    },
    async readLine({ prompt = "> ", text } = {}) {
      if (!(isTerminal(input) && isTerminal(output))) return readPipedLine(input);
      started ??= start();
      const result = await (await started).readLine({ prompt, text });
      if (result.kind === "eof") terminal.write(encodeText("\r\n"));
      if (result.kind === "line" && result.text !== "") shell.history.add(result.text);
      return result;
    },
  };
}

/**
 * Lets the user edit one line, as `options` describes. For several, use {@link createLineReader}.
 * @param options The prompt and first text, and the reader's set-up.
 * @returns How the line ended, with its text if it was entered.
 */
export function readLine(options: ReaderOptions & LineOptions = {}): Promise<LineResult> {
  return createLineReader(options).readLine(options);
}
