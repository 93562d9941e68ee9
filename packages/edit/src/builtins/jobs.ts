import type { Disposable } from "../core/disposable.ts";
import type { Plugin, PluginApi } from "../core/plugins/plugin.ts";
import { Order } from "../core/plugins/points.ts";
import { panels } from "../core/view/parts.ts";

/** Milliseconds between two looks at the jobs under `set -b`. */
const LOOK_EVERY = 150;
/** Milliseconds for which drawing waits to learn where the cursor is. */
const PATIENCE = 1000;
/** Prints the notices that are due, a NUL, and the jobs that are left. A job that has only started is no news. */
const LOOK =
  "builtin jobs -nr >/dev/null; builtin jobs -n; builtin printf '\\0'; builtin jobs -pr; builtin jobs -ps";

/** With `set -b`, prints the notice of a job that has ended or stopped above the line. */
function announceJobs(api: PluginApi): void {
  const { editor, shell } = api;
  let timer: Disposable | undefined;
  let watching = false;
  // Bash keeps its notices back while it serves us, and no signal tells us of its children.
  const look = async (): Promise<void> => {
    const { signal } = editor;
    const { output } = await shell.capture(LOOK);
    const [notices, left] = output.split("\0");
    // Bash ends a notice in CR LF when it takes the terminal to be raw.
    if (notices) editor.printAbove(notices.replaceAll("\r\n", "\n"));
    watching = Boolean(left) && !signal.aborted;
    if (watching) timer = api.after(LOOK_EVERY, look);
  };
  const start = (): void => {
    timer?.dispose();
    watching = false;
    if (shell.facts.options.has("notify") && !editor.request?.reply) timer = api.after(LOOK_EVERY, look);
  };
  api.on("prompt", start);
  api.on("subprompt", start);
  api.on("ending", () => timer?.dispose());
  api.keep("jobs", { busy: () => watching });
}

/**
 * Drawing moves the cursor relative to where it was left, so after a job has printed, a change to an upper line
 * would land on that output. While there are jobs and several lines, each key first asks where the cursor is.
 */
function keepJobOutput(api: PluginApi): void {
  const { editor, shell } = api;
  const { display } = editor;
  let jobs: "unknown" | "none" | "some" = "unknown";
  /** The screen row on which the last drawing left the cursor. */
  let row: number | undefined;
  let checking = false;
  let silent = false;
  const watching = (): boolean => jobs === "some" && !silent && editor.state.text.includes("\n");

  api.on("ending", () => {
    jobs = "unknown";
    row = undefined;
  });
  api.on("resize", () => {
    row = undefined;
  });
  // On the last row of the screen, output would scroll and leave the cursor where it was.
  api.contribute(panels, () => (watching() ? { lines: [[]] } : undefined), Order.last);
  api.on("drawn", async ({ text }) => {
    row = undefined;
    if (watching()) {
      row = (await editor.queryCursor())[0]?.row;
    } else if (jobs === "unknown" && text.includes("\n")) {
      const { signal } = editor;
      jobs = "none";
      if ((await shell.jobs()).length === 0 || signal.aborted) return;
      jobs = "some";
      editor.redraw();
    }
  });
  api.on("key", async ({ text }) => {
    if (checking || !watching() || !display.shown) return;
    checking = true;
    const { cursorColumn } = display.layout;
    const pause = display.pause();
    const limit = api.after(PATIENCE, () => {
      silent = true;
      pause.dispose();
    });
    const [found] = await editor.queryCursor();
    limit.dispose();
    checking = false;
    const moved = found && (found.row !== (row ?? found.row) || found.column !== cursorColumn);
    // The key's own echo has landed after the output.
    if (moved && !silent) display.restart(found.column === 1 && text !== undefined);
    pause.dispose();
  });
}

/** What background jobs do to the screen while a line is edited. */
export const jobsPlugin: Plugin = {
  name: "jobs",
  setup(api) {
    announceJobs(api);
    keepJobOutput(api);
  },
};
