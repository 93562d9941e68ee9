/** A stretch of time in which a Bash process serves requests: one prompt, or one call of a command. */
export interface Conversation {
  readonly id: string;
  /** Whether a subshell holds it, so that what a request changes is lost. */
  readonly subshell: boolean;
  send(words: readonly string[]): void;
}

interface Request {
  readonly words: readonly string[];
  /** The conversation that this request ends. */
  readonly ends?: Conversation;
  /** Given the messages about it that come before its answer. */
  readonly onNote?: (type: string, fields: readonly string[]) => void;
  resolve(fields: readonly string[]): void;
  reject(reason: unknown): void;
}

interface Frame {
  readonly conversation: Conversation;
  current: Request | undefined;
}

/**
 * Hands requests to Bash one at a time. Conversations nest, since code that Bash runs for a request may call
 * a command; the innermost one serves.
 */
export class Conversations {
  #frames: Frame[] = [];
  #queue: Request[] = [];

  /** Starts serving requests through `conversation`. */
  open(conversation: Conversation): void {
    // Subshells take turns, so an earlier one was killed.
    if (conversation.subshell) this.#drop((frame) => frame.conversation.subshell);
    this.#frames.push({ conversation, current: undefined });
    this.#pump();
  }

  /** Ends `conversation` with `words`, after the requests made so far. */
  close(conversation: Conversation, words: readonly string[]): void {
    const done = ["done", ...words];
    if (!this.#frames.some((frame) => frame.conversation === conversation)) {
      if (conversation.subshell) conversation.send(done);
      return;
    }
    this.#queue.push({ words: done, ends: conversation, resolve() {}, reject() {} });
    this.#pump();
  }

  /** Sends `words`, which get no answer, to each Bash process that is listening. */
  tell(words: readonly string[]): void {
    for (const { conversation, current } of this.#frames) if (!current) conversation.send(words);
  }

  /** Whether the shell itself serves, and is not in the middle of code that has called a command. */
  get outermost(): boolean {
    return this.#frames.length === 1 && this.#frames[0]?.conversation.subshell === false;
  }

  /** Whether no request is under way, and no conversation is open besides `expected`. */
  isQuiet(expected: Conversation | undefined): boolean {
    return (
      this.#queue.length === 0 &&
      this.#frames.every(({ conversation, current }) => conversation === expected && !current)
    );
  }

  /** Forgets every conversation: Bash is back at its top level. */
  abandon(): void {
    this.#drop(() => true);
  }

  /** Sends `words` when Bash is free, and gives the fields of its answer. */
  request(
    words: readonly string[],
    signal?: AbortSignal,
    onNote?: Request["onNote"],
  ): Promise<readonly string[]> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => {
        this.#queue = this.#queue.filter((queued) => queued !== request);
        reject(signal?.reason);
      };
      const settling =
        <T>(settle: (value: T) => void) =>
        (value: T): void => {
          signal?.removeEventListener("abort", abort);
          settle(value);
        };
      const request: Request = { words, onNote, resolve: settling(resolve), reject: settling(reject) };
      signal?.addEventListener("abort", abort, { once: true });
      this.#queue.push(request);
      this.#pump();
    });
  }

  /** Takes a message about the current request of the conversation `id`. */
  note(id: string, type: string, fields: readonly string[]): void {
    this.#frames.find((frame) => frame.conversation.id === id)?.current?.onNote?.(type, fields);
  }

  /** Takes Bash's answer in the conversation `id`. */
  answer(id: string, fields: readonly string[]): void {
    const index = this.#frames.findIndex((frame) => frame.conversation.id === id);
    const frame = this.#frames[index];
    if (!frame) return;
    const inner = this.#frames.slice(index + 1);
    this.#drop((other) => inner.includes(other));
    frame.current?.resolve(fields);
    frame.current = undefined;
    this.#pump();
  }

  #drop(gone: (frame: Frame) => boolean): void {
    for (const { conversation, current } of this.#frames.filter(gone)) {
      current?.reject(new DOMException("the shell was interrupted", "AbortError"));
      const ending = this.#queue.find(({ ends }) => ends === conversation);
      if (ending && conversation.subshell) conversation.send(ending.words);
      this.#queue = this.#queue.filter((request) => request !== ending);
    }
    this.#frames = this.#frames.filter((frame) => !gone(frame));
  }

  #pump(): void {
    for (let frame = this.#frames.at(-1); frame && !frame.current; frame = this.#frames.at(-1)) {
      const { conversation } = frame;
      const index = this.#queue.findIndex(({ ends }) => !ends || ends === conversation);
      const [request] = index < 0 ? [] : this.#queue.splice(index, 1);
      if (!request) return;
      if (request.ends) this.#frames.pop();
      else frame.current = request;
      conversation.send(request.words);
    }
  }
}
