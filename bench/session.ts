import { setTimeout as sleep } from "node:timers/promises";
import { spawnTerminal, type TestTerminal } from "@keyline/testing";
import { cpuDuring } from "./processes.ts";
import { PROMPT, type Shell } from "./shells.ts";

/** The pause between two keys of a very quick typist. */
const KEY_GAP_MS = 25;
const REST_MS = 120;

/** One start of one shell, with a stopwatch. All times are in milliseconds. */
export class Session {
  /** From the start until the first prompt was on the screen. */
  firstPrompt = 0;
  private startedAt = 0;
  private lastOutputAt = 0;

  private constructor(
    readonly shell: Shell,
    readonly terminal: TestTerminal,
    /** Starts one more shell like this one, for as long as `use` runs. */
    readonly beside: <T>(use: (session: Session) => Promise<T>) => Promise<T>,
  ) {
    terminal.onDraw((arrivedAt) => {
      this.lastOutputAt = arrivedAt;
    });
  }

  /** Starts `shell`, calls `use` as soon as its first prompt shows, and then ends it. */
  static async run<T>(
    shell: Shell,
    cwd: string,
    env: Record<string, string>,
    use: (session: Session) => Promise<T>,
  ): Promise<T> {
    // Forking this large process takes longer than starting Bash, so the clock starts in a waiting sh.
    const gate = ["-c", 'printf go; read -r _; exec "$@"', "sh", ...shell.command];
    const terminal = spawnTerminal("sh", gate, { cwd, env, columns: 120, rows: 40, timeout: 120_000 });
    try {
      await terminal.waitFor("go");
      const session = new Session(shell, terminal, (next) => Session.run(shell, cwd, env, next));
      session.startedAt = performance.now();
      session.firstPrompt = await session.time("\r", () => session.atPrompt());
      return await use(session);
    } finally {
      await terminal.close();
    }
  }

  /** Whether the cursor stands after the prompt and `typed`. */
  atPrompt(typed = ""): boolean {
    return this.terminal.beforeCursor() === PROMPT + typed;
  }

  /** Whether the first character after the prompt has a colour or is bold. */
  coloured(): boolean {
    const buffer = this.terminal.xterm.buffer.active;
    const cell = buffer.getLine(buffer.baseY + buffer.cursorY)?.getCell(PROMPT.length);
    return cell !== undefined && cell.getChars() !== "" && !cell.isAttributeDefault();
  }

  /** Whether one of the few rows above the cursor is exactly `text`. */
  printed(text: string): boolean {
    const buffer = this.terminal.xterm.buffer.active;
    const above = (rows: number): string | undefined =>
      buffer.getLine(buffer.baseY + buffer.cursorY - rows)?.translateToString();
    return [1, 2, 3].some((rows) => above(rows)?.trimEnd() === text);
  }

  /** Sends `input`, and returns the time until the output arrived that made `done` true. */
  async time(input: string, done: () => boolean): Promise<number> {
    let doneAt: number | undefined;
    const stop = this.terminal.onDraw((arrivedAt) => {
      if (doneAt === undefined && done()) doneAt = arrivedAt;
    });
    const sentAt = performance.now();
    this.terminal.send(input);
    try {
      await this.terminal.waitFor(
        () => doneAt !== undefined,
        `the answer to ${JSON.stringify(input.slice(0, 40))}`,
      );
    } finally {
      stop();
    }
    this.terminal.clearOutput();
    return (doneAt as number) - sentAt;
  }

  /** Like `time`, but counted from the start of the shell. */
  async timeFromStart(input: string, done: () => boolean): Promise<number> {
    return performance.now() - this.startedAt + (await this.time(input, done));
  }

  /** Types `text` key by key at the start of the line, and returns each key's time to its echo. */
  async typeKeys(text: string): Promise<number[]> {
    const times: number[] = [];
    for (let length = 1; length <= text.length; length++) {
      const typed = text.slice(0, length);
      times.push(await this.time(typed.slice(-1), () => this.atPrompt(typed)));
      do await sleep(KEY_GAP_MS);
      while (performance.now() - this.lastOutputAt < KEY_GAP_MS / 2);
    }
    return times;
  }

  /** Puts `text` on the empty line, untimed, and lets the shell come to rest. */
  async fill(text: string): Promise<void> {
    await this.time(text, () => this.atPrompt(text));
    await this.rest();
  }

  /** Empties a line whose end the cursor is at. */
  async clearLine(): Promise<void> {
    await this.time("\x15", () => this.atPrompt());
  }

  /** Waits until the shell has stopped drawing and computing, or has had ten seconds for it. */
  async rest(): Promise<void> {
    const limit = performance.now() + 10_000;
    for (let busy = true; busy && performance.now() < limit; ) {
      const used = await cpuDuring(this.terminal.pid, REST_MS);
      busy = used > REST_MS / 10 || performance.now() - this.lastOutputAt < REST_MS;
    }
  }
}
