// The engine's state as plain data, which outlasts the helper.
import { reinsert } from "../commands/insertion.ts";
import { deleteSelection } from "../commands/put.ts";
import { toFirstColumn } from "../commands/repeat.ts";
import type { Call, Recording, Run } from "../engine/command.ts";
import { Marks } from "../engine/marks.ts";
import type { Vim } from "../engine/vim.ts";

/** A recording that names its commands. */
interface NamedRecording extends Omit<Recording, "calls"> {
  readonly calls: readonly (readonly [string, Call])[];
}

/** The commands that a recording can hold, by name: widgets, and some that only `.` runs. */
export class CommandNames {
  readonly #runs = new Map<string, Run>(Object.entries({ reinsert, deleteSelection, toFirstColumn }));
  readonly #names = new Map([...this.#runs].map(([name, run]) => [run, name]));

  add(name: string, run: Run): void {
    this.#runs.set(name, run);
    this.#names.set(run, name);
  }

  named(recording: Recording): NamedRecording {
    return { ...recording, calls: recording.calls.map(([run, call]) => [this.#names.get(run) ?? "", call]) };
  }

  /** A command is looked up when it runs, as its plug-in may be loaded after this one. */
  runnable(recording: NamedRecording): Recording {
    const runOf = (name: string): Run => {
      const run: Run = (vim, call) => this.#runs.get(name)?.(vim, call);
      this.#names.set(run, name);
      return run;
    };
    return { ...recording, calls: recording.calls.map(([name, call]) => [runOf(name), call]) };
  }
}

/** Whether a command is half given, or a block waits for its copies. */
export function isUnderWay(vim: Vim): boolean {
  return [vim.pending, vim.prompt, vim.count, vim.register, vim.insertion?.finish].some(
    (it) => it !== undefined,
  );
}

/** What `vim` remembers, and where it stands in the line. */
export function saveVim(vim: Vim, names: CommandNames) {
  const { registers, operators: _, answers, change, ...memory } = vim.memory;
  const { cursor, goal, selection, suspended, joining, emptied, insertion } = vim;
  return {
    memory,
    answers,
    registers: registers.save(),
    change: change && names.named(change),
    line: { cursor, goal, selection, suspended, joining, emptied },
    marks: vim.marks.positions,
    insertion: insertion && { ...insertion, finish: undefined, recording: names.named(insertion.recording) },
    /** Whether what is typed now adds to the change that `.` repeats. */
    typesChange: change !== undefined && insertion?.recording === change,
  };
}

export type SavedVim = ReturnType<typeof saveVim>;

/** Gives `vim` back what outlasts a line. */
export function restoreVim({ memory }: Vim, saved: SavedVim, names: CommandNames): void {
  Object.assign(memory, saved.memory, { change: saved.change && names.runnable(saved.change) });
  memory.registers.restore(saved.registers);
  for (const [kind, answers] of saved.answers) memory.answers.set(kind, answers);
}

/** Puts `vim` back where it stood in the line. */
export function resumeVim(vim: Vim, saved: SavedVim, names: CommandNames): void {
  const { insertion } = saved;
  Object.assign(vim, saved.line, { marks: new Marks(saved.marks) });
  vim.memory.line = saved.memory.line;
  vim.insertion = insertion && {
    ...insertion,
    recording: (saved.typesChange && vim.memory.change) || names.runnable(insertion.recording),
  };
}
