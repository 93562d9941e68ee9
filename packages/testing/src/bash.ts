import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { shellWord } from "@keyline/edit";
import { type TerminalOptions, TestTerminal } from "./terminal.ts";

/** How to set up a Bash and its throw-away home folder. */
export interface BashOptions extends TerminalOptions {
  /** The `keyline.bash` to source, or `false` for plain Bash. By default, that of the installed `@keyline/cli`. */
  keyline?: string | false;
  /** Arguments for `source keyline.bash`, such as `["--noattach"]`. */
  keylineArgs?: readonly string[];
  /** The part of `~/.bashrc` before keyline is sourced. */
  rc?: string;
  /** The part of `~/.bashrc` after keyline is sourced. */
  rcAfter?: string;
  /** The text of `~/.blerc`; there is none by default. */
  blerc?: string;
  /** The text of `~/.inputrc`; empty by default. */
  inputrc?: string;
  /** Contents by path below the home folder. A path ending in `/` is a folder; a `#!` file is executable. */
  files?: Record<string, string | Uint8Array>;
  /** What stands before the cursor at an empty prompt, when `rc` changes `PS1` to end otherwise than in `"$ "`. */
  prompt?: string | RegExp;
  /** `false` returns at once, without waiting for the first prompt. */
  wait?: boolean;
}

const PROMPT = "$ ";
const STTY_INTERVAL_MS = 250;
/** At the first prompt, keyline is in raw mode before it has drawn. This is how long that may take. */
const FIRST_DRAWING_MS = 2000;

function installedKeyline(): string {
  try {
    return createRequire(join(process.cwd(), "package.json")).resolve("@keyline/cli/keyline.bash");
  } catch (cause) {
    throw new Error("Install @keyline/cli, or pass `keyline`: the path of keyline.bash, or false", { cause });
  }
}

function createHome(options: BashOptions): string {
  const keyline = options.keyline ?? installedKeyline();
  const source = keyline && ["source", ...[keyline, ...(options.keylineArgs ?? [])].map(shellWord)].join(" ");
  const rc = [`PS1=${shellWord(PROMPT)}`, options.rc, source, options.rcAfter].filter(Boolean);
  const files = {
    ".bashrc": `${rc.join("\n")}\n`,
    // Even an empty one keeps the machine's /etc/inputrc out.
    ".inputrc": options.inputrc ?? "",
    // Ubuntu's /etc/bash.bashrc greets administrators unless this exists.
    ".hushlogin": "",
    ...(options.blerc === undefined ? {} : { ".blerc": options.blerc }),
    ...options.files,
  };
  const home = realpathSync(mkdtempSync(join(tmpdir(), "keyline-test-")));
  for (const [name, content] of Object.entries(files)) {
    const path = join(home, name);
    const isFolder = name.endsWith("/");
    mkdirSync(isFolder ? path : dirname(path), { recursive: true });
    const mode = typeof content === "string" && content.startsWith("#!") ? 0o755 : 0o644;
    if (!isFolder) writeFileSync(path, content, { mode });
  }
  return home;
}

/** An interactive Bash in a terminal. It watches only the screen, so it adds no hook to the shell. */
export class TestBash extends TestTerminal {
  /** `$HOME`, and the first working directory. `close()` deletes it. */
  readonly home: string;
  /** What stands before the cursor at an empty prompt. Change it along with `PS1`. */
  prompt: string | RegExp;
  private rawSince: number | undefined;
  private lastStty = Date.now();

  /**
   * @param options The start-up files, the other files and the terminal. Unlike `spawnBash`, it waits for no
   * prompt.
   */
  constructor(options: BashOptions) {
    const home = createHome(options);
    super(process.env.KEYLINE_TEST_BASH || "bash", ["--noprofile", "-i"], {
      ...options,
      cwd: options.cwd ?? home,
      env: { HOME: home, ...options.env },
    });
    this.home = home;
    this.prompt = options.prompt ?? PROMPT;
  }

  /** Waits until the cursor stands right after a prompt and the line editor is reading. */
  async waitForPrompt(): Promise<void> {
    await this.waitFor(
      () => this.beforePrompt(this.beforeCursor()) !== undefined && this.reading(),
      "a prompt",
    );
  }

  /**
   * Enters a complete command at an empty prompt, waits for the next prompt and returns what was shown
   * between the two, without final blanks. A command with newlines or tabs is pasted.
   * @param command Shell code that ends by itself.
   * @returns Its output and its errors, as the screen shows them.
   */
  async run(command: string): Promise<string> {
    await this.waitForPrompt();
    const start = this.xterm.registerMarker();
    if (/[\n\t]/.test(command)) this.paste(command);
    else this.send(command);
    this.send("\r");
    const echoedLines = command.split("\n").length;
    let output = "";
    await this.waitFor(
      () => {
        if (this.beforePrompt(this.beforeCursor()) === undefined) return false;
        // A marker is lost when its row is erased or scrolls away.
        const lost = !start || start.isDisposed;
        const lines = this.upToCursor(lost ? 0 : start.line).slice(lost ? 0 : echoedLines);
        const last = lines.pop();
        if (last === undefined) return false;
        output = [...lines, this.beforePrompt(last) ?? ""].map((line) => line.trimEnd()).join("\n");
        return this.reading();
      },
      `the prompt after ${JSON.stringify(command)}`,
    );
    start?.dispose();
    return output.trimEnd();
  }

  override async close(): Promise<void> {
    await super.close();
    // The helper outlives its shell by a moment, and may still add a file, which rmSync's own retries miss.
    for (let tries = 1; ; tries++) {
      try {
        return rmSync(this.home, { recursive: true, force: true });
      } catch (error) {
        if (tries === 10) throw error;
      }
    }
  }

  /** The text in front of the prompt that `line` ends with, or undefined when it ends with none. */
  private beforePrompt(line: string): string | undefined {
    const { prompt } = this;
    if (typeof prompt === "string") {
      return line.endsWith(prompt) ? line.slice(0, line.length - prompt.length) : undefined;
    }
    const index = line.search(new RegExp(`(?:${prompt.source})$`, prompt.flags));
    return index < 0 ? undefined : line.slice(0, index);
  }

  /** Readline and keyline turn on bracketed paste when they read. Where that is disabled, ask the driver. */
  private reading(): boolean {
    if (this.xterm.modes.bracketedPasteMode) {
      this.rawSince = 0;
      return true;
    }
    if (Date.now() - this.lastStty < STTY_INTERVAL_MS) return false;
    if (this.stty().includes("-icanon")) {
      this.rawSince ??= Date.now();
      if (Date.now() - this.rawSince >= FIRST_DRAWING_MS) return true;
    }
    this.lastStty = Date.now();
    return false;
  }
}

/**
 * Starts Bash in a new home folder with the prompt `$ `, and waits for that prompt. The environment
 * variable `KEYLINE_TEST_BASH` picks another Bash than the one on `PATH`. Call `close()` when done.
 * @param options The start-up files, the other files and the terminal.
 * @returns The running shell.
 */
export async function spawnBash(options: BashOptions = {}): Promise<TestBash> {
  const bash = new TestBash(options);
  try {
    if (options.wait !== false) await bash.waitForPrompt();
  } catch (error) {
    await bash.close();
    throw error;
  }
  return bash;
}
