import type { Readable, Writable } from "node:stream";
import { ReadStream, WriteStream } from "node:tty";
import { corePlugins } from "../builtins/core-plugins.ts";
import type { LineResult } from "../core/host/line.ts";
import type { Plugin } from "../core/plugins/plugin.ts";
import { Editor } from "../system/editor.ts";
import { standardInput, standardOutput } from "../system/process.ts";
import { readPipedLine } from "./piped-line.ts";
import { StandaloneShell } from "./standalone-shell.ts";
import { StreamTerminal } from "./stream-terminal.ts";

/** How lines are read. */
export interface ReaderOptions {
  /** Standard input by default. Unless it and `output` are terminals, lines are read plainly, with no prompt. */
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

/**
 * A line editor for a Node program, with no Bash behind it, set up by `options`.
 * @param options The streams, history, plug-ins and options.
 * @returns A reader that leaves the terminal alone until its first `readLine`.
 */
export function createLineReader(options: ReaderOptions = {}): LineReader {
  const { input = standardInput(), output = standardOutput(), plugins = [] } = options;
  const shell = options.shell ?? new StandaloneShell({ history: options.history });
  let started: Promise<Editor> | undefined;
  const start = async (terminal: StreamTerminal): Promise<Editor> => {
    const editor = new Editor({ terminal, shell, plugins: [...corePlugins, ...plugins] });
    await editor.plugins.ready();
    for (const [name, text] of Object.entries(options.options ?? {})) editor.options.set(name, text);
    return editor;
  };
  return {
    get history() {
      return shell.history.entries;
    },
    async readLine({ prompt = "> ", text } = {}) {
      if (!(input instanceof ReadStream && output instanceof WriteStream)) return readPipedLine(input);
      started ??= start(new StreamTerminal(input, output));
      const result = await (await started).readLine({ prompt, text });
      if (result.kind === "eof") output.write("\n");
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
