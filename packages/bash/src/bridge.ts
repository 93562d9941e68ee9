import type { Charset, LineRequest, LineResult, TerminalSize } from "@keyline/edit";
import { commandCall } from "./commands.ts";
import type { Conversation } from "./conversations.ts";
import { parseFacts } from "./facts.ts";
import { Heartbeat } from "./heartbeat.ts";
import { BashShell } from "./shell.ts";
import { type Codec, encodeRequest, type Message, MessageReader } from "./wire.ts";

/** The pipes from Bash: the shell's own, that of its subshells, and one for long history lists. */
export type Pipe = "main" | "side" | "bulk";

/** Milliseconds from a prompt until the names and the history are loaded: after keys typed ahead, before new ones. */
const HISTORY_DELAY = 30;

/**
 * What Bash printed during the hand-over, less Readline's unfinished row, the trigger that `set -v` echoes, and the
 * empty row with which Readline clears a line on a terminal that the system has no description of.
 */
const noticesIn = (printed: string): string =>
  printed.replace(/(^|\n)[^\n]*$/, "$1").replace(/^(.*_keyline_save_status.*|\r*)\n/gm, "");

/** The newest message of each of these types tells the next helper where the shell stands. */
const STANDING = ["charset", "facts", "tail", "prompt"];

/** What a helper that takes over the same pipes has to be told again. It is plain data. */
export interface SavedBridge {
  /** Messages from Bash, in the order in which to hear them. */
  readonly messages: readonly Message[];
}

/** How `read -e` ended, and what is left to do for the shell. */
export interface ReadOutcome {
  /** `interrupt` leaves the variables alone. */
  readonly end: "line" | "eof" | "timeout" | "interrupt";
  /** What to give `builtin read` as its input; after an interrupt, the line that was being edited. */
  readonly input: string;
  /** The arguments with which `builtin read` splits and assigns that. */
  readonly args: readonly string[];
}

/** What a {@link Bridge} needs from the program around it. */
export interface BridgeHost {
  /** The secret that marks this shell's messages. */
  readonly key: string;
  /** The shell's process id. */
  readonly pid: number;
  readonly codec: Codec;
  /** The character set that the shell's locale calls `name`. It then takes the place of `codec`. */
  charset?(name: string): Charset;
  /** Writes to the shell or to its subshells. */
  write(pipe: "main" | "side", bytes: Uint8Array): void;
  /** Resolves when every command has been defined. */
  ready(): Promise<void>;
  /** Edits a line, after printing `notices`: what Bash and queued commands had to say. */
  readLine(request: LineRequest, notices: string): Promise<LineResult>;
  /**
   * Edits the reply to `read` with `args`; undefined leaves that to Bash. `terminals` are the descriptors that lead
   * to the terminal, and `resumed` is the text that a trapped interrupt has left.
   */
  readReply?(
    args: readonly string[],
    terminals: readonly string[],
    resumed?: string,
  ): Promise<ReadOutcome | undefined>;
  /**
   * Ends a pending `readLine` or `readReply`, because the shell has given up waiting for it. After a signal,
   * `printed` says what the shell has written under the cursor since.
   */
  cancel(printed?: "newline" | "unknown"): void;
  /** @deprecated Never called: a helper keeps the line for the next one itself. */
  draft?(): string | undefined;
  /**
   * Bash has entered raw mode for the coming line, so that keys wait unchanged for a helper that is still starting.
   * `normalModes` is what `stty -g` printed before, and `typedBefore` says whether a key was typed by then.
   */
  heldKeys?(normalModes: string, typedBefore: boolean): void;
  /** Keys were still unread when the last line ended. Unlike those typed during its command, they were not echoed. */
  unechoedKeys?(): void;
  /** Whether a line is being edited and yet no key is taken. If that lasts, Bash replaces the helper. */
  deaf?(): boolean;
  /** Whether Ctrl-C has reached the shell as a signal since the last call. */
  signalled?(): boolean;
  size(): TerminalSize;
  /** Something went wrong that leaves the shell waiting for ever. */
  fail(error: unknown): void;
}

/** The helper's end of the wire: it turns Bash's messages into prompts, command calls and answers. */
export class Bridge {
  readonly shell: BashShell;
  readonly #host: BridgeHost;
  readonly #readers: Readonly<Record<Pipe, MessageReader>>;
  readonly #heartbeat: Heartbeat;
  /** The host's, until the shell reports the character set of its locale. */
  readonly #codec: Codec = {
    encode: (text) => (this.shell.facts.charset ?? this.#host.codec).encode(text),
    decode: (bytes) => (this.shell.facts.charset ?? this.#host.codec).decode(bytes),
  };
  #prompt: Promise<unknown> = Promise.resolve();
  #editing = false;
  /** What Bash said while its standard error was redirected. */
  #notices = "";
  #newest: Conversation | undefined;
  #historyArrived: ((listing: string) => void) | undefined;

  readonly #standing = new Map<string, Message>();
  /** Given until the shell has sent its settings again, after a rest. */
  #woken: { readonly normalModes: string } | undefined;

  constructor(host: BridgeHost) {
    this.#host = host;
    const reader = (): MessageReader => new MessageReader(host.key, this.#codec);
    this.#readers = { main: reader(), side: reader(), bulk: reader() };
    const backgroundHistory = (): Promise<string> =>
      new Promise((resolve) => {
        this.#historyArrived = resolve;
      });
    this.shell = new BashShell(host.pid, backgroundHistory);
    this.#heartbeat = new Heartbeat(
      (words) => this.shell.conversations.tell(words),
      () => host.deaf?.() ?? false,
    );
  }

  /** Call this before work that Bash has not asked for, such as a key's: Bash then notices if it hangs. */
  working(): void {
    this.#heartbeat.work();
  }

  /** Call this after each step of work that may be long. Only a step that does not end counts as a hang. */
  progressed(): void {
    this.#heartbeat.progress();
  }

  /** Gives each step from now on `times` the usual limit, as for a huge line. */
  allow(times: number): void {
    this.#heartbeat.allow(times);
  }

  /** Runs `wait`, which may block for long and is yet no hang, such as a write to a stopped terminal. */
  waiting(wait: () => void): void {
    this.#heartbeat.excuse(wait);
  }

  /** Whether the two sides wait for nothing from each other, but for the line that is being edited. */
  get settled(): boolean {
    return this.shell.conversations.isQuiet(this.#editing ? this.#newest : undefined) && this.#notices === "";
  }

  /** What {@link restore} needs. */
  save(): SavedBridge {
    const types = STANDING.filter((type) => type !== "prompt" || this.#editing);
    return { messages: types.flatMap((type) => this.#standing.get(type) ?? []) };
  }

  /** Has Bash wait without a time limit, for a helper that is about to exit and leave the pipes to another. */
  rest(): void {
    this.shell.conversations.tell(["rest"]);
  }

  /**
   * Goes on where a resting helper has stopped. If that left the terminal raw for a line, `normalModes` is what
   * Bash is to restore after it.
   */
  restore({ messages }: SavedBridge, normalModes = ""): void {
    this.#woken = { normalModes };
    for (const message of messages) this.#handle("main", message);
    this.#heartbeat.work();
  }

  /** Takes bytes that Bash wrote to `pipe`. */
  receive(pipe: Pipe, bytes: Uint8Array): void {
    this.#heartbeat.expected();
    for (const message of this.#readers[pipe].read(bytes)) this.#handle(pipe, message);
  }

  #handle(pipe: Pipe, message: Message): void {
    const { shell } = this;
    const { id, type, fields } = message;
    if (pipe === "main" && STANDING.includes(type)) this.#standing.set(type, message);
    if (type === "result") shell.conversations.answer(id, fields);
    else if (type === "group" || type === "part") shell.conversations.note(id, type, fields);
    else if (type === "queued") shell.commands.enqueue(fields);
    // Readline's own drawing follows the last complete line.
    else if (type === "notices") this.#notices += noticesIn(fields[0] ?? "");
    else if (type === "held") this.#host.heldKeys?.(fields[0] ?? "", fields[1] === "1");
    else if (type === "unechoed") this.#host.unechoedKeys?.();
    else if (type === "charset" && this.#host.charset) shell.setCharset(this.#host.charset(fields[0] ?? ""));
    else if (type === "history") this.#historyArrived?.(fields[0] ?? "");
    else if (type === "readline") shell.readline.offer(fields.slice(0, -1).join("\0"));
    else if (type === "call") this.#call(this.#conversation(pipe, id), fields).catch(this.#host.fail);
    else if (type === "reply") {
      const conversation = this.#conversation(pipe, id);
      // A subshell that was killed in `read -e` has left its line open.
      if (this.#editing) this.#host.cancel();
      this.#newest = conversation;
      shell.conversations.open(conversation);
      this.#prompt = this.#prompt.then(() => this.#reply(conversation, fields)).catch(this.#host.fail);
    } else if (type === "facts") {
      // A subshell's folder and variables are not the shell's.
      if (pipe === "main" || shell.facts.version[0] === 0) shell.facts = parseFacts(fields, shell.facts);
    } else if (type === "tail") {
      const limit = Number(shell.facts.variables.get("HISTSIZE") || -1);
      shell.history.sync(fields[0] ?? "", limit >= 0 ? limit : Number.POSITIVE_INFINITY);
    } else if (type === "prompt" || type === "settle") {
      const conversation = this.#conversation(pipe, id);
      this.#newest = conversation;
      shell.conversations.abandon();
      shell.conversations.open(conversation);
      const printed = fields[0] ? "newline" : "unknown";
      if (this.#editing) this.#host.cancel(type === "settle" ? printed : undefined);
      const next = (): unknown =>
        type === "prompt" ? this.#edit(conversation, fields) : shell.conversations.close(conversation, []);
      this.#prompt = this.#prompt.then(next).catch(this.#host.fail);
    }
  }

  #conversation(pipe: Pipe, id: string): Conversation {
    const { key } = this.#host;
    const to = pipe === "main" ? "main" : "side";
    return {
      id,
      subshell: to === "side",
      send: (words) => this.#host.write(to, encodeRequest(key, id, words, this.#codec)),
    };
  }

  /** Brings the two sides up to date with each other, and gives what queued commands printed. */
  async #catchUp(conversation: Conversation): Promise<string> {
    const { shell } = this;
    const resending = this.#woken && shell.evaluate('_keyline_resend "$1"', [this.#woken.normalModes]);
    resending?.catch(() => {});
    await this.#host.ready();
    const announce = (): Promise<void> | undefined => (conversation.subshell ? undefined : shell.announce());
    try {
      await resending;
      // A subshell knows only the settings from before it began.
      if (!conversation.subshell) this.#woken = undefined;
      await announce();
      const output = await shell.commands.drain((code, args) => {
        shell.readline.offer(undefined);
        return shell.evaluate(code, args);
      });
      await announce();
      return output;
    } catch (error) {
      if (error instanceof Error && error.name === "AbortError") return "";
      throw error;
    }
  }

  async #edit(conversation: Conversation, fields: readonly string[]): Promise<void> {
    const [prompt = "", text = "", shown, template, mark] = fields;
    const sequences = template === undefined ? undefined : { template, mark };
    const printed = await this.#catchUp(conversation);
    this.#notices += printed;
    await this.shell.readline.beforePrompt();
    if (conversation !== this.#newest) return;
    const notices = this.#notices;
    this.#notices = "";
    this.#editing = true;
    const request = { prompt, text, promptShown: shown === "1", followsOutput: shown === "row", sequences };
    const edited = this.#host.readLine(request, notices);
    // A failed load is tried again by whoever needs the list.
    const { history } = this.shell;
    const loading = setTimeout(() => {
      for (const load of [this.shell.listNames(), history.load()]) load.catch(() => {});
    }, HISTORY_DELAY);
    const result = await edited;
    clearTimeout(loading);
    this.#editing = false;
    const { columns, rows } = this.#host.size();
    const line = result.kind === "line" ? result.text : "";
    this.shell.readline.beforeCommand(line);
    this.shell.history.beforeCommand(line);
    const signalled = this.#host.signalled?.() ? ["signalled"] : [];
    this.shell.conversations.close(conversation, [
      result.kind,
      line,
      String(columns),
      String(rows),
      ...signalled,
    ]);
  }

  async #reply(conversation: Conversation, fields: readonly string[]): Promise<void> {
    const [terminals = "", resumed = "", ...args] = fields;
    const printed = await this.#catchUp(conversation);
    this.#notices += printed;
    if (conversation !== this.#newest) return;
    this.#editing = true;
    const outcome = await this.#host.readReply?.(
      args,
      terminals.split(" "),
      resumed ? resumed.slice(1) : undefined,
    );
    this.#editing = false;
    this.shell.conversations.close(
      conversation,
      outcome ? [outcome.end, outcome.input, ...outcome.args] : ["declined"],
    );
  }

  async #call(conversation: Conversation, fields: readonly string[]): Promise<void> {
    const [file = "", line = "", terminal, name = "", ...args] = fields;
    const { conversations, commands } = this.shell;
    conversations.open(conversation);
    const notices = await this.#catchUp(conversation);
    const result = await commands.answer(name, commandCall(file, line, args, terminal === "1"));
    // An imported plug-in's commands are there for the next line of the file.
    if (!conversation.subshell) await this.shell.announce().catch(() => {});
    const { status = 0, stdout = "", stderr = "", run } = result;
    const code = run ? [run.code, ...run.args] : [];
    conversations.close(conversation, [String(status), stdout, notices + stderr, ...code]);
  }
}
