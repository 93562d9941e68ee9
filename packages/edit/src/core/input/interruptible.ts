import { type Input, UNREAD_LIMIT } from "./input.ts";
import type { Keystroke } from "./keystroke.ts";

/** What a task that keys wait for needs from the editor. */
export interface Wait {
  readonly input: Input;
  /** Ends the task, whatever the keys. */
  readonly signal: AbortSignal;
  /** Milliseconds until the waiting keys are read. */
  readonly delay: number;
  /** Whether the task has the terminal, and so the keys. */
  lent(): boolean;
  /** Shows the keys that wait; an empty list takes them away. */
  show(keys: readonly Keystroke[]): void;
}

const cancels = ({ key }: Keystroke): boolean => key === "C-g" || key === "C-c";

/**
 * Runs `task` until it is done, the signal aborts, or `C-g` or `C-c` calls it off. Other keys wait for its end,
 * however long that takes. `C-c` also drops the keys before it, as a terminal's Ctrl-C does.
 */
export async function interruptible<T>(
  wait: Wait,
  task: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  const { input, signal } = wait;
  // The key that called off the last task also calls off those that the keys before it begin.
  if (input.cancelling) return undefined;
  const calledOff = input.runtime.createController();
  const finished = new AbortController();
  const callOff = (): void => calledOff.abort();
  const stopped = new Promise<undefined>((resolve) => {
    calledOff.signal.addEventListener("abort", () => resolve(undefined));
  });
  let shown = false;
  const watch = async (): Promise<void> => {
    for (let seen = 0; !finished.signal.aborted; await input.arrival(finished.signal)) {
      if (wait.lent()) continue;
      const keystroke = input.typed.slice(seen).find(cancels);
      if (keystroke) {
        input.cancelWith(keystroke, keystroke.key === "C-c");
        return callOff();
      }
      seen = input.typed.length;
      shown ||= seen > 0;
      if (shown) wait.show(input.typed);
    }
  };
  const timer = setTimeout(watch, Math.min(wait.delay, UNREAD_LIMIT));
  signal.addEventListener("abort", callOff);
  try {
    return await Promise.race([stopped, task(calledOff.signal)]);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", callOff);
    finished.abort();
    if (shown) wait.show([]);
  }
}

/** The last of `keys`, as text to show: characters as they are, and other keys by name. */
export function describeKeys(keys: readonly Keystroke[]): string {
  const SHOWN = 60;
  const names = keys
    .slice(-SHOWN)
    .map(({ key, text, paste }) => paste?.slice(0, SHOWN) ?? text ?? `<${key}>`);
  return (keys.length > SHOWN ? "..." : "") + names.join("");
}
