import type { EditorState } from "@keyline/edit";
import {
  createState,
  type Keystroke,
  lineEnd,
  lineStart,
  type Offset,
  type VimModeName,
  type VimRangeKind,
} from "@keyline/edit";
import { type Insertion, resumeInsertion } from "../commands/insertion.ts";
import { onCharacter, snap } from "../text/characters.ts";
import { Columns } from "../text/columns.ts";
import { type Call, callOff, emptyRecording, type Operator, Refusal, type Run, refuse } from "./command.ts";
import type { Host } from "./host.ts";
import { Marks, positionOf } from "./marks.ts";
import { Memory } from "./memory.ts";
import { characterOf } from "./typed.ts";

/** The longest text, in code units, that a command may make. It stops a count typed by mistake. */
const TEXT_LIMIT = 1 << 22;

/** A selection from `anchor` to the cursor, both included. */
export interface Selection {
  kind: VimRangeKind;
  anchor: Offset;
  /** Whether typing replaces it. */
  select: boolean;
}

/** An operator that waits for its target. */
export interface Pending {
  readonly name: string;
  readonly operator: Operator;
  readonly count: number | undefined;
  force?: VimRangeKind;
}

/** The command line, while a command waits for it. */
export interface Prompt {
  readonly label: string;
  /** A character that enters the line, as Enter does. */
  readonly closer: string | undefined;
  line: EditorState;
  /** How far back in the earlier answers the user has gone, and what was typed before that. */
  recalled: { readonly steps: number; readonly typed: string; readonly query?: string } | undefined;
  /** Closes it, with the answer or without one. */
  close(answer: string | undefined): void;
}

/** The state of the modes, and the running of one command after another. */
export class Vim {
  readonly host: Host;
  readonly columns: Columns;
  readonly memory = new Memory();
  marks = new Marks();
  cursor: Offset = 0;
  /** The column that vertical motions aim for. A command that unsets it gets the cursor's. */
  goal: number | undefined;
  selection: Selection | undefined;
  pending: Pending | undefined;
  insertion: Insertion | undefined;
  /** What `C-o` left, and the number of the line at whose end the cursor was, if it was. */
  suspended: { readonly mode: Insertion["mode"]; readonly end: number | undefined } | undefined;
  prompt: Prompt | undefined;
  /** The digits typed so far, and the product of the counts before a register. */
  digits: number | undefined;
  factor: number | undefined;
  register: string | undefined;
  /** Set by a command that only starts another, such as a count. */
  unfinished = false;
  /** The command being given. */
  recording = emptyRecording();
  /** The answers left to give while `.` runs. */
  replay: string[] | undefined;
  /** Whether the next change joins the last undo step. */
  joining = false;
  /** Whether the command works on more than one line, so that `U` does not start from it. */
  manyLines = false;
  /** Whether a command is running, so that changes of the text are its own. */
  busy = false;
  /** Where an undo step starts that has no change yet. */
  #touched: Offset | undefined;
  #emptied = false;
  #caller: { resolve(): void; reject(error: unknown): void } | undefined;

  constructor(host: Host) {
    this.host = host;
    this.columns = new Columns(() => host.widths);
  }

  get text(): string {
    return this.host.state.text;
  }

  /** Whether the last line was deleted, which Vim tells apart from one empty line. */
  get emptied(): boolean {
    return this.#emptied && this.text === "";
  }

  set emptied(value: boolean) {
    this.#emptied = value;
  }

  get mode(): VimModeName {
    if (this.prompt) return "command-line";
    if (this.pending) return "operator-pending";
    if (this.selection) return this.selection.select ? "select" : "visual";
    return this.insertion?.mode ?? "normal";
  }

  /** The product of the counts that were typed, if any was. */
  get count(): number | undefined {
    const counts = [this.pending?.count, this.factor, this.digits].filter((count) => count !== undefined);
    return counts.length > 0
      ? Math.min(
          999_999_999,
          counts.reduce((a, b) => a * b),
        )
      : undefined;
  }

  /** The count, or 1. */
  get times(): number {
    return this.count ?? 1;
  }

  /** The column that vertical motions aim for now. */
  get goalColumn(): number {
    return this.goal ?? this.goalColumnAt(this.cursor);
  }

  /** The column that Vim's cursor has at `at`: outside Insert mode, that is mostly the last one of a tab. */
  goalColumnAt(at: Offset): number {
    const { text, selection } = this;
    const onTabEnd = text[at] === "\t" && !this.insertion && !(selection && at <= selection.anchor);
    return onTabEnd ? this.columns.lastOf(text, at) : this.columns.of(text, at);
  }

  /** Puts the cursor at `to`, which vertical motions then start from. */
  moveTo(to: Offset): void {
    this.cursor = to;
    this.goal = undefined;
  }

  /** Replaces a range. Undo returns to where the cursor is at the first change of a step. */
  replace(from: Offset, to: Offset, insert: string): void {
    const { host, text } = this;
    if (insert.length > to - from) this.checkSize(text.length + insert.length - (to - from));
    if (from === to && insert === "") return;
    if (!this.joining) host.dispatch({ cursor: this.#touched ?? this.cursor });
    this.noteChange(text, from, to, insert);
    this.#touched = undefined;
    host.dispatch({ changes: { from, to, insert }, undo: this.joining ? "join" : "step" });
    this.joining = true;
  }

  /** Starts an undo step although nothing may change, as Vim does for a command that might have.  */
  touch(): void {
    if (!this.joining) this.#touched ??= this.cursor;
  }

  /** Keeps the marks, and the line that `U` restores, in step with a change that is made to `text`. */
  noteChange(text: string, from: Offset, to: Offset, insert: string): void {
    const saved = this.memory.line;
    if (lineEnd(text, from) < to || insert.includes("\n")) {
      if (saved && (positionOf(text, from).line < saved.line || this.insertion)) this.memory.line = undefined;
    } else if (this.insertion ? this.insertion.recording.typed.length === 0 : !this.joining)
      this.#saveLine(text, from);
    this.marks.follow(text, { from, to, insert });
    this.marks.set(".", text, from);
    if (to - from === text.length && insert === "") this.emptied = false;
  }

  /** Refuses a text of `length` code units when that is too long to edit. */
  checkSize(length: number): void {
    if (length > TEXT_LIMIT) refuse(this.host.say("tooLong"));
  }

  /** `text`, `count` times. */
  repeated(text: string, count: number): string {
    if (count > 1) this.checkSize(text.length * count);
    return text.repeat(count);
  }

  /** Sets the marks `[` and `]`. */
  markChanged(first: Offset, last: Offset): void {
    this.marks.set("[", this.text, Math.min(first, this.text.length));
    this.marks.set("]", this.text, Math.min(last, this.text.length));
  }

  /** Makes the command being given the one that `.` repeats. */
  remember(): void {
    Object.assign(this.recording, { count: this.count, register: this.register });
    this.memory.change = this.recording;
  }

  /** The next typed character. With `text`, `C-k` and `C-v` start a digraph and a literal. */
  readCharacter(text = false): Promise<string> {
    return this.#answer(() => characterOf(this.host, text));
  }

  /** A line typed after `label`. Meanwhile {@link Vim.run} returns, and keys go through `vi_cmap`. */
  readLine(label: string, initial = "", closer?: string): Promise<string> {
    return this.#answer(async () => {
      const answer = await new Promise<string | undefined>((close) => {
        this.prompt = { label, closer, line: createState(initial), recalled: undefined, close };
        this.busy = false;
        this.#caller?.resolve();
      });
      this.prompt = undefined;
      this.busy = true;
      return answer ?? callOff();
    });
  }

  /** Closes the command line, and resolves when the command that waited for it has ended or waits again. */
  answer(line: string | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#caller = { resolve, reject };
      if (this.prompt) this.prompt.close(line);
      else resolve();
    });
  }

  /** Runs one command for `keys`. */
  async run(run: Run, args: readonly string[] = [], keys: readonly Keystroke[] = []): Promise<void> {
    if (this.busy) await run(this, { args, keys });
    else if (this.prompt) await this.#attempt(() => run(this, { args, keys }));
    else {
      await new Promise<void>((resolve, reject) => {
        this.#caller = { resolve, reject };
        this.#execute(run, { args, keys }).then(
          () => this.#caller?.resolve(),
          (error) => this.#caller?.reject(error),
        );
      });
    }
  }

  /** Drops a command that is half given. */
  clearCommand(): void {
    this.pending = this.digits = this.factor = this.register = this.replay = undefined;
  }

  /** Ends a command, which may have been the one that `C-o` allowed. */
  finish(): void {
    this.clearCommand();
    if (this.insertion) this.suspended = undefined;
    else if (!this.selection) resumeInsertion(this);
    this.settle();
  }

  /** Puts the cursor where the mode allows it, and shows it there. */
  settle(): void {
    const { text, selection, insertion } = this;
    this.cursor = snap(text, this.cursor);
    if (selection) selection.anchor = snap(text, selection.anchor);
    else if (!insertion) this.cursor = onCharacter(text, this.cursor);
    this.goal = insertion ? undefined : this.goalColumn;
    if (this.host.state.cursor !== this.cursor) this.host.dispatch({ cursor: this.cursor });
  }

  async #execute(run: Run, call: Call): Promise<void> {
    const { suspended } = this;
    this.busy = true;
    this.unfinished = this.manyLines = false;
    if (!this.insertion) this.goal = this.goalColumn;
    if (!this.pending && !this.insertion) {
      this.recording = emptyRecording();
      this.joining = false;
    }
    const { calls } = this.recording;
    if (!this.insertion) calls.push([run, call]);
    try {
      await this.#attempt(() => run(this, call));
    } finally {
      if (this.#touched !== undefined) this.#addEmptyStep(this.#touched);
      if (this.unfinished || !suspended) {
        if (!this.unfinished) this.clearCommand();
        this.settle();
      } else this.finish();
      this.busy = false;
    }
  }

  #saveLine(text: string, at: Offset): void {
    const { line } = positionOf(text, at);
    if (this.memory.line?.line === line || (this.manyLines && !this.insertion)) return;
    const cursor = positionOf(text, this.#touched ?? this.cursor);
    const column = cursor.line === line ? cursor.column : 0;
    this.memory.line = { line, text: text.slice(lineStart(text, at), lineEnd(text, at)), column };
  }

  #addEmptyStep(cursor: Offset): void {
    this.#saveLine(this.text, cursor);
    // An editor keeps no step without a change, so this one makes a change and takes it back.
    const end = this.text.length;
    this.host.dispatch({ cursor });
    this.host.dispatch({ changes: { from: end, to: end, insert: " " }, undo: "step" });
    this.host.dispatch({ changes: { from: end, to: end + 1, insert: "" }, undo: "join" });
    this.#touched = undefined;
    this.joining = true;
  }

  async #attempt(task: () => unknown): Promise<void> {
    try {
      await task();
    } catch (error) {
      if (!this.prompt) this.unfinished = false;
      if (!(error instanceof Refusal)) throw error;
      if (!error.quiet) this.host.failed(error.message || undefined);
    }
  }

  async #answer(read: () => Promise<string>): Promise<string> {
    const answer = this.replay?.shift() ?? (await read());
    this.recording.answers.push(answer);
    return answer;
  }
}
