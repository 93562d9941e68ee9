import { type Key, keyEvent, legacyKey, withMeta, withoutMeta } from "@keyline/decoder";
import type { Input } from "../input/input.ts";
import type { Keystroke } from "../input/keystroke.ts";
import { type Action, GLOBAL_KEYMAP, type Keymap, type Keymaps } from "./keymaps.ts";

/** What dispatching one key sequence works with. */
export interface Dispatch {
  readonly input: Input;
  readonly keymaps: Keymaps;
  /** Aborts when the line ends. */
  readonly signal: AbortSignal;
  mode(): string;
  /** Runs `action` for `keys`. False means that it declined. */
  perform(action: Action, keys: readonly Keystroke[]): Promise<boolean>;
  /** Runs `action` on the side: it gets no numeric argument, and does not count as the last widget. */
  call(action: Action, keys: readonly Keystroke[]): Promise<unknown>;
}

const ESCAPE: Key = "ESC";

/** As {@link dispatch}, between what the mode binds to `__before_widget__` and to `__after_widget__`. */
export function dispatchWithHooks(context: Dispatch, first: Keystroke): Promise<boolean> {
  const keymaps = [context.mode(), GLOBAL_KEYMAP].map((name) => context.keymaps.get(name));
  const bound = (key: Key): Action[] => keymaps.flatMap((keymap) => keymap.get([key])?.actions ?? []);
  const [before, after] = [bound("__before_widget__"), bound("__after_widget__")];
  if (before.length + after.length === 0) return dispatch(context, first);
  return (async () => {
    for (const action of before) await context.call(action, [first]);
    const taken = await dispatch(context, first);
    for (const action of after) await context.call(action, [first]);
    return taken;
  })();
}

/** Reads the sequence that starts with `first` and runs its binding. False when nothing took it. */
async function dispatch(context: Dispatch, first: Keystroke): Promise<boolean> {
  const { input, keymaps } = context;
  const mode = context.mode();
  const stack = keymaps.active(mode);
  const legacy = legacyKey(first.key);
  if (legacy !== undefined && !stack.some((keymap) => knows(keymap, [first.key]))) {
    return dispatch(context, { ...first, ...keyEvent(legacy) });
  }
  const splits = keymaps.spec(mode)?.meta === "split";
  const plain = splits ? withoutMeta(first.key) : undefined;
  if (plain !== undefined && !knows(keymaps.get(mode), [first.key])) {
    input.unread([{ ...first, ...keyEvent(plain) }]);
    return dispatch(context, { ...first, ...keyEvent(ESCAPE) });
  }

  let longest = 1;
  let timedOut = false;
  for (const [depth, keymap] of stack.entries()) {
    const keys = [first];
    const matcher = keymap.matcher();
    let match = matcher.feed(first.key);
    while (!match && (!timedOut || input.queued)) {
      const meaningful =
        matcher.ambiguous ||
        stack.slice(depth).some((lower) => lower.get([first.key]) || typing(lower, first));
      const wait = keymap.timeout(matcher.pending) ?? (meaningful ? keymaps.sequenceTimeout : undefined);
      const next = await input.next(context.signal, wait === undefined || wait < 0 ? undefined : wait);
      if (!next) {
        timedOut = true;
        break;
      }
      const joins = !splits && next.key === ESCAPE && !knows(keymap, [...matcher.pending, ESCAPE]);
      const keystroke = joins && !meaningful ? await metaKey(context, next) : next;
      keys.push(keystroke);
      match = matcher.feed(keystroke.key);
    }
    match ??= matcher.timeOut();
    longest = Math.max(longest, keys.length);

    const own = keys.slice(0, match?.keys.length);
    input.unread(keys.slice(own.length));
    const bound = match?.type === "match" ? match.value.actions : [];
    for (const action of first.standIn ? keymap.defaults([first.key]) : bound) {
      if (await context.perform(action, own)) return true;
    }
    input.unread(own.slice(1));
    for (const action of fallbacks(keymap, first)) {
      if (await context.perform(action, [first])) return true;
    }
  }

  if (first.key === ESCAPE && !splits) return dispatch(context, await metaKey(context, first));
  // As in Readline, an unbound sequence is dropped whole. A paste is no part of one.
  for (let dropped = 1; dropped < longest && input.queued; dropped++) {
    const next = await input.next(context.signal);
    if (next?.paste !== undefined) input.unread([next]);
  }
  return false;
}

/** What {@link dispatch} will try first for a printable `keystroke`; undefined when later keys decide that. */
export function firstAction(stack: readonly Keymap[], keystroke: Keystroke): Action | undefined {
  for (const keymap of stack) {
    const match = keymap.matcher().feed(keystroke.key);
    if (!match) return undefined;
    const [action] = match.type === "match" ? match.value.actions : fallbacks(keymap, keystroke);
    if (action) return action;
  }
  return undefined;
}

/** Joins `prefix`, an Escape, with the key after it. */
async function metaKey({ input, signal }: Dispatch, prefix: Keystroke): Promise<Keystroke> {
  const next = await input.next(signal);
  if (!next) return prefix;
  if (next.paste !== undefined || next.mouse || next.key === "C-c") return next;
  return { ...next, key: withMeta(next.key), text: undefined, raw: prefix.raw + next.raw };
}

function knows(keymap: Keymap, keys: readonly Key[]): boolean {
  return keymap.get(keys) !== undefined || keymap.isPrefix(keys);
}

/** What `keymap` does with `keystroke` for being printable. */
function typing(keymap: Keymap, keystroke: Keystroke): readonly Action[] | undefined {
  return keystroke.text === undefined ? undefined : keymap.get(["__defchar__"])?.actions;
}

/** What `keymap` tries for `keystroke` when no binding of that key takes it. */
function fallbacks(keymap: Keymap, keystroke: Keystroke): Action[] {
  return [...(typing(keymap, keystroke) ?? []), ...(keymap.get(["__default__"])?.actions ?? [])];
}
