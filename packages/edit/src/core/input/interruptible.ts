import type { Input } from "./input.ts";

const CANCEL_KEYS: ReadonlySet<string> = new Set(["C-c", "C-g"]);
const ENTER_KEYS: ReadonlySet<string> = new Set(["RET", "C-j"]);
/** How many times as long Enter waits. Calling the task off would run a line with half a word in it. */
const ENTER_PATIENCE = 5;
/** Milliseconds until keys behind the first are read too. Before that, those after Enter stay for the command. */
const READ_ON = 1500;

/**
 * Runs `task` until it is done, `signal` aborts, or a typed key calls it off. Keys other than the cancel
 * keys do that only once `grace` milliseconds have passed, and none does while `protectedNow` says so.
 * A cancel key also drops the keys that wait before it, as a terminal's Ctrl-C does.
 */
export async function interruptible<T>(
  input: Input,
  signal: AbortSignal,
  task: (signal: AbortSignal) => Promise<T>,
  grace: number,
  protectedNow: () => boolean,
): Promise<T | undefined> {
  const calledOff = input.runtime.createController();
  const finished = new AbortController();
  const callOff = (): void => calledOff.abort();
  const started = Date.now();
  let timer: ReturnType<typeof setTimeout> | undefined;
  signal.addEventListener("abort", callOff);
  const stopped = new Promise<undefined>((resolve) => {
    calledOff.signal.addEventListener("abort", () => resolve(undefined));
  });
  void input.peekTyped(finished.signal).then((keystroke) => {
    if (!keystroke || finished.signal.aborted) return;
    const patience = ENTER_KEYS.has(keystroke.key) ? ENTER_PATIENCE * grace : grace;
    const wait = CANCEL_KEYS.has(keystroke.key) ? 0 : patience - (Date.now() - started);
    timer = setTimeout(() => protectedNow() || callOff(), Math.max(0, wait));
  });
  const readOn = setTimeout(async () => {
    const cancelled = await input.skipTo(({ key }) => CANCEL_KEYS.has(key), finished.signal);
    if (cancelled && !protectedNow()) callOff();
  }, READ_ON);
  try {
    return await Promise.race([stopped, task(calledOff.signal)]);
  } finally {
    clearTimeout(timer);
    clearTimeout(readOn);
    signal.removeEventListener("abort", callOff);
    finished.abort();
  }
}
