import { spawnSync } from "node:child_process";
import { closeSync, constants, openSync } from "node:fs";
import { type Charset, charsetNamed, keyEvent, parseKeys } from "@keyline/decoder";
import { type IPty, spawn } from "@lydell/node-pty";
import { Screen } from "./screen.ts";

/** How to start a program in a terminal. */
export interface TerminalOptions {
  /** 80 by default. */
  columns?: number;
  /** 24 by default. */
  rows?: number;
  /** The program's working directory. */
  cwd?: string;
  /** Added to a minimal environment (`PATH`, `TERM`, a UTF-8 `LANG`); `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  /** `false` makes a terminal that answers no query. */
  answerQueries?: boolean;
  /** What the terminal shows and sends in place of UTF-8, such as `ISO-8859-1` or `GBK`. */
  charset?: string;
  /** How many milliseconds a wait may take before it fails; 30 s by default. */
  timeout?: number;
}

/** How a program ended. `signal` is 0 unless one ended it. */
export interface Exit {
  /** Its exit status. */
  code: number;
  /** The number of the signal that ended it. */
  signal: number;
}

/** Text or a pattern to find on the screen, or a function that returns something truthy without throwing. */
export type Condition = string | RegExp | (() => unknown);

/** Conditions may look at files or processes, which change without any output. */
const POLL_MS = 25;
const HANG_UP_GRACE_MS = 2000;

/** A program running on a pseudo-terminal, and the screen that it draws. */
export class TestTerminal extends Screen {
  /** Set once the program has ended and its last output is on the screen. */
  exit: Exit | undefined;
  private readonly pty: IPty;
  private readonly timeout: number;
  private readonly charset: Charset;
  private readonly watchers = new Set<() => void>();
  private readonly drawListeners = new Set<(arrivedAt: number) => void>();
  private chunks: Buffer[] = [];
  private running = true;

  /**
   * @param command A program's name or path.
   * @param args Its arguments.
   * @param options The terminal's size, and the program's environment.
   */
  constructor(command: string, args: readonly string[], options: TerminalOptions = {}) {
    super(options.columns ?? 80, options.rows ?? 24);
    this.timeout = options.timeout ?? 30_000;
    this.charset = charsetNamed(options.charset ?? "UTF-8");
    const screenDecoder = options.charset === undefined ? undefined : new TextDecoder(options.charset);
    const LANG = process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8";
    const env = { PATH: process.env.PATH, TERM: "xterm-256color", LANG, ...options.env };
    this.pty = spawn(command, [...args], {
      name: env.TERM,
      cols: this.xterm.cols,
      rows: this.xterm.rows,
      cwd: options.cwd,
      env: Object.fromEntries(Object.entries(env).filter(([, value]) => value !== undefined)),
      encoding: null,
    });
    this.pty.onData((data) => {
      const arrivedAt = performance.now();
      const bytes = Buffer.from(data);
      this.xterm.write(screenDecoder?.decode(bytes, { stream: true }) ?? bytes, () => {
        this.chunks.push(bytes);
        for (const listener of this.drawListeners) listener(arrivedAt);
        this.notify();
      });
    });
    this.pty.onExit(({ exitCode, signal }) => {
      this.running = false;
      this.xterm.write("", () => {
        this.exit = { code: exitCode, signal: signal ?? 0 };
        this.notify();
      });
    });
    if (options.answerQueries !== false) this.xterm.onData((reply) => this.send(reply));
  }

  /** The program's process id, which is also its session's. */
  get pid(): number {
    return this.pty.pid;
  }

  /**
   * Sends bytes as they are. In a string, the lone surrogate U+DCNN is the byte 0xNN.
   * @param raw Characters and escape sequences, or their bytes.
   */
  send(raw: string | Uint8Array): void {
    const bytes = Buffer.from(typeof raw === "string" ? this.charset.encode(raw) : raw);
    // node-pty writes buffers unchanged, though its types name only strings.
    if (this.running) this.pty.write(bytes as unknown as string);
  }

  /**
   * Presses keys, such as `"C-a M-f RET"`, in one write. A terminal cannot tell `ESC x` from `M-x`, so wait
   * for the effect of an `ESC` before the next key.
   * @param notation Keys in ble.sh's notation, with blanks between them.
   */
  keys(notation: string): void {
    this.send(
      parseKeys(notation)
        .map((key) => keyEvent(key).raw)
        .join(""),
    );
  }

  /**
   * Types text; a newline is the Enter key.
   * @param text Sent in one write.
   */
  type(text: string): void {
    this.send(text.replaceAll("\n", "\r"));
  }

  /**
   * Sends a bracketed paste, with newlines as carriage returns like a real terminal.
   * @param text What the clipboard would hold.
   */
  paste(text: string): void {
    this.send(`\x1b[200~${text.replace(/\r?\n/g, "\r")}\x1b[201~`);
  }

  /**
   * Changes the size of the window.
   * @param columns The new width.
   * @param rows The new height; the same by default.
   */
  resize(columns: number, rows: number = this.xterm.rows): void {
    this.xterm.resize(columns, rows);
    this.pty.resize(columns, rows);
  }

  /** @returns Every byte written since the start or the last `clearOutput()`. */
  outputBytes(): Buffer {
    return Buffer.concat(this.chunks);
  }

  /** @returns `outputBytes()` read as UTF-8, escape sequences included. */
  output(): string {
    return this.outputBytes().toString();
  }

  /** Forgets the raw output so far. The screen stays. */
  clearOutput(): void {
    this.chunks = [];
  }

  /**
   * Calls `listener` after each piece of output has been drawn, before the next one is, with the
   * `performance.now()` at which the piece arrived. Returns a function that ends the calls.
   * @param listener Is given the time of arrival.
   * @returns What ends the calls.
   */
  onDraw(listener: (arrivedAt: number) => void): () => void {
    this.drawListeners.add(listener);
    return () => this.drawListeners.delete(listener);
  }

  /** @returns The terminal driver's settings, as `stty -a` prints them. */
  stty(): string {
    const { ptsName } = this.pty as IPty & { ptsName: string };
    const device = openSync(ptsName, constants.O_RDONLY | constants.O_NOCTTY);
    try {
      return spawnSync("stty", ["-a"], { stdio: [device, "pipe", "ignore"], encoding: "utf8" }).stdout;
    } finally {
      closeSync(device);
    }
  }

  /**
   * Resolves once the condition holds. After the time-out it rejects with a picture of the screen.
   * @param condition What to wait for.
   * @param description Names the condition in the error.
   */
  async waitFor(condition: Condition, description?: string): Promise<void> {
    const deadline = Date.now() + this.timeout;
    let cause: unknown;
    for (;;) {
      try {
        if (await this.holds(condition)) return;
      } catch (error) {
        cause = error;
      }
      if (Date.now() > deadline) break;
      await this.nextChange();
    }
    const wanted = description ?? (typeof condition === "string" ? JSON.stringify(condition) : condition);
    throw new Error(`Timed out waiting for ${wanted}\n${this.picture()}`, { cause });
  }

  /**
   * Waits for the program to end by itself.
   * @returns Its exit status and signal.
   */
  async waitForExit(): Promise<Exit> {
    await this.waitFor(() => this.exit, "the program to end");
    return this.exit as Exit;
  }

  /** Hangs up, and kills the program's process group if it stays. Safe to call twice. */
  async close(): Promise<void> {
    this.signal("SIGHUP");
    this.signal("SIGCONT");
    const timer = setTimeout(() => this.signal("SIGKILL"), HANG_UP_GRACE_MS);
    while (!this.exit) await this.nextChange();
    clearTimeout(timer);
  }

  private signal(name: NodeJS.Signals): void {
    // Once the program is gone, its id may be somebody else's.
    if (!this.running) return;
    try {
      process.kill(-this.pid, name);
    } catch {
      // It has just ended, or has not yet made its group; the kill that follows finds it then.
    }
  }

  private holds(condition: Condition): unknown {
    if (typeof condition === "function") return condition();
    if (typeof condition !== "string") return this.text().search(condition) >= 0;
    // Rows lose their final blanks in text(), yet "$ " has to match a prompt.
    const padded = this.lines().map((line) => line.padEnd(this.xterm.cols));
    return this.text().includes(condition) || padded.some((line) => line.includes(condition));
  }

  private notify(): void {
    for (const watcher of [...this.watchers]) watcher();
  }

  private nextChange(): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.watchers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, POLL_MS);
      this.watchers.add(wake);
    });
  }

  private picture(): string {
    const { row, column } = this.cursor();
    const ended = this.exit ? `; the program ended with ${JSON.stringify(this.exit)}` : "";
    const rows = this.lines().map((line) => `│${line}`);
    return [`┌ cursor at row ${row}, column ${column}${ended}`, ...rows, "└"].join("\n");
  }
}

/**
 * Starts a program in a new terminal. Call `close()` when done.
 * @param command A program's name or path.
 * @param args Its arguments.
 * @param options The terminal's size, and the program's environment.
 * @returns The terminal, at once: wait for what you expect on it.
 */
export function spawnTerminal(
  command: string,
  args: readonly string[] = [],
  options: TerminalOptions = {},
): TestTerminal {
  return new TestTerminal(command, args, options);
}
