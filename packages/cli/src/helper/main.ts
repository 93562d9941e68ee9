// The helper process: keyline.bash starts one for each shell, with the pipes on descriptors 3 to 9, and its own
// standard input on 15.
import { writeSync } from "node:fs";
import { Socket } from "node:net";
import { Bridge, type Pipe } from "@keyline/bash";
import { charsetNamed, decodeText, encodeText } from "@keyline/decoder";
import { Editor, type LineResult } from "@keyline/edit";
import { onFirstOutsider, reportUncaught } from "../extensions/uncaught.ts";
import { version } from "../installation.ts";
import { plugins } from "../plugins.ts";
import { finishAfterShell } from "./after-shell.ts";
import { CommandsInTurn } from "./commands-in-turn.ts";
import { draftPlugin } from "./draft.ts";
import { OpenCommands } from "./open-commands.ts";
import { ShellWatch } from "./orphan.ts";
import { progressPlugin } from "./progress.ts";
import { promptFor } from "./prompt.ts";
import { Rest } from "./rest.ts";
import { SavedPipe } from "./saved-pipe.ts";
import { ControllingTerminal } from "./terminal.ts";
import type { Echoed } from "./typed-ahead.ts";

interface BlockingSocket {
  readonly _handle: { setBlocking(blocking: boolean): void };
}

const FROM_SHELL: readonly (readonly [Pipe, number])[] = [
  ["main", 3],
  ["side", 5],
  ["bulk", 7],
];
const TO_SHELL = { main: 4, side: 6 };
const SAVED = 9;
/** The status that tells the shell that it has loaded another version of keyline. */
const OTHER_VERSION = 78;

// We share the shell's process group, so the keyboard's signals reach us too.
for (const signal of ["SIGQUIT", "SIGTSTP"]) process.on(signal, () => {});
let interrupts = 0;
process.on("SIGINT", () => interrupts++);
// A shell that leads its session hangs us up as it exits. Listeners of `exit` still have things to save.
process.on("SIGHUP", () => process.exit(0));

const [key = "", pid = "", shellFd = "", loaded = version] = (process.env.KEYLINE_CHANNEL ?? "").split(" ");
delete process.env.KEYLINE_CHANNEL;
if (loaded !== version) process.exit(OTHER_VERSION);

/** Why the supervisor has started us: `first` for new pipes, `woken` after a rest, or `last` after the shell's end. */
const start = process.argv[2];
const saved = new SavedPipe(SAVED);
const left = saved.take();
if (start === "last") finishAfterShell(Number(pid), left?.checkpoint);
const rested = start === "woken" && left?.checkpoint?.rest?.key === key ? left.checkpoint.rest : undefined;

/** Ends the process, which makes the shell start another. */
function fail(error: unknown): never {
  console.error(error);
  terminal.handOver();
  process.exit(1);
}

const leave = (): never => process.exit(0);
const watch = new ShellWatch(Number(pid), {
  fd: 3,
  shellFd,
  receive: (bytes) => bridge.receive("main", bytes),
});
let echoed: Echoed = "all";
const commands = new CommandsInTurn();
const terminal = new ControllingTerminal({
  woken: () => bridge.working(),
  read: (bytes) => editor.request?.reply || saved.add(bytes),
  stalled: (write) => bridge.waiting(write),
});
const bridge: Bridge = new Bridge({
  key,
  pid: Number(pid),
  codec: { encode: encodeText, decode: decodeText },
  charset: charsetNamed,
  write(pipe, bytes) {
    try {
      for (let at = 0; at < bytes.length; ) at += writeSync(TO_SHELL[pipe], bytes, at);
    } catch {
      process.exit(0);
    }
  },
  ready: () => editor.plugins.ready(),
  async readLine(request, notices) {
    watch.stop();
    const edit = async (): Promise<LineResult> =>
      promptFor(editor, terminal, await openCommands.begin(request), notices, echoed);
    const result = await commands.next(bridge.shell.facts, request, edit);
    echoed = "all";
    if (result.kind === "line") terminal.driverKeys.beforeCommand(result.text);
    watch.start(leave);
    return result;
  },
  async readReply(...call) {
    const { editReply } = await import("./read-builtin.ts");
    return editReply(editor, terminal, ...call).finally(() => rest.postpone());
  },
  cancel: (printed) => editor.cancel(undefined, printed),
  heldKeys(normalModes, typedBefore) {
    terminal.modes.inherit(normalModes);
    terminal.driverKeys.found(normalModes);
    echoed = typedBefore ? "first" : "none";
  },
  unechoedKeys() {
    if (echoed === "all") echoed = "last";
  },
  deaf: () => terminal.deaf,
  signalled() {
    const any = interrupts > 0;
    interrupts = 0;
    return any;
  },
  size: () => terminal.size(),
  fail,
});
const rest = new Rest({
  key,
  prompted: rested?.bridge.messages.some(({ type }) => type === "tail") ?? false,
  pipe: saved,
  terminal,
  bridge,
  editor: () => editor,
  busy: () => commands.waiting || openCommands.waiting,
  release() {
    // The supervisor cannot tell a shell that has gone from a subshell that holds its pipes.
    if (!watch.lives()) leave();
    // Node has made the pipes non-blocking, and the supervisor shares them.
    (sockets.at(-1) as unknown as BlockingSocket)._handle.setBlocking(true);
  },
});
const editor: Editor = new Editor({
  terminal,
  shell: bridge.shell,
  plugins: [
    ...plugins,
    rest.plugin,
    progressPlugin(bridge),
    draftPlugin(saved, rested ? undefined : left, terminal, () => editor.idle),
  ],
});
const openCommands: OpenCommands = new OpenCommands(editor);

// Their own timers and callbacks could hang us while Bash thinks that we rest.
onFirstOutsider(async () => {
  const { createHook } = await import("node:async_hooks");
  createHook({ before: () => bridge.working() }).enable();
});
process.on("unhandledRejection", (error) => reportUncaught(error) || editor.report(error));
process.on("uncaughtException", (error) => reportUncaught(error) || fail(error));
const buffer = Buffer.allocUnsafeSlow(1 << 16);
const sockets = FROM_SHELL.map(([pipe, fd]) => {
  const callback = (length: number): boolean => {
    rest.postpone();
    bridge.receive(pipe, buffer.subarray(0, length));
    return true;
  };
  const options = { fd, readable: true, writable: false, onread: { buffer, callback } };
  return new Socket(options).on("end", leave).on("close", leave);
});

if (left?.checkpoint) {
  const { parts, line } = left.checkpoint.editor;
  // After a crash the screen is not as it was left, and keys may have changed the line since.
  editor.restore({
    parts,
    line: rested ? line : line && left.current ? { ...line, view: undefined } : undefined,
  });
}
if (rested) {
  if (left?.since.length) terminal.unread(left.since);
  bridge.restore(rested.bridge, rested.normalModes);
  // The special keys may have been changed long ago.
  terminal.driverKeys.found(rested.normalModes ?? "");
  watch.start(leave);
} else if (start === "woken") fail(new Error("the saved state is gone"));
