import fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { diagnosticsPlugin } from "@keyline/assist";
import { type Style, wrapText } from "@keyline/canvas";
import { completionPlugin } from "@keyline/complete";
import {
  type CommandKind,
  createLineReader,
  Order,
  type Plugin,
  panels,
  StandaloneShell,
} from "@keyline/edit";
import { highlightPlugin, languagePlugin } from "@keyline/highlight";
import { historyListPlugin, suggestionsPlugin } from "@keyline/recall";
import { CommandError, reasonOf } from "../commands/command.ts";
import { parserFiles } from "../installation.ts";
import { COMMANDS, FILES, HISTORY, LESSONS, type Lesson } from "./lessons.ts";
import { t } from "./messages.ts";

const DONE: Style = { fg: 2, bold: true };
const SIGNALS = ["SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT"] as const;

/** A shell that knows a few commands, and can run none. */
class TourShell extends StandaloneShell {
  override async commandKinds(names: readonly string[]): Promise<(CommandKind | undefined)[]> {
    return names.map((name) => (COMMANDS.builtin.some((each) => each === name) ? "builtin" : undefined));
  }

  override async names(action: string, prefix = ""): Promise<string[]> {
    if (action !== "builtin" && action !== "command") return super.names(action, prefix);
    return COMMANDS.builtin.filter((name) => name.startsWith(prefix));
  }
}

/** Fills `folder` with the files to complete, and with empty programs for the highlighter to find. */
function furnish(folder: string): void {
  const write = (path: string, mode: number): void => {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, "", { mode });
  };
  for (const name of FILES) write(join(folder, "work", name), 0o644);
  for (const name of COMMANDS.program) write(join(folder, "bin", name), 0o755);
}

/** Says so under the line when the task of `current()` is done. */
function tourPlugin(current: () => Lesson | undefined): Plugin {
  return {
    name: "tour",
    setup(api) {
      let changed = false;
      // The line ends as after Ctrl-D, so that the tour's folder is removed.
      for (const signal of SIGNALS) process.on(signal, () => api.editor.end({ kind: "eof" }));
      api.on("prompt", () => {
        changed = false;
      });
      api.on("update", ({ after }) => {
        changed ||= after.text !== current()?.start;
      });
      api.contribute(
        panels,
        () => {
          const lesson = current();
          const { text } = api.editor.state;
          return changed && lesson?.goal.test(text)
            ? { lines: [[{ text: t("done"), style: DONE }]] }
            : undefined;
        },
        Order.early,
      );
    },
  };
}

/** Leads through the lessons in `folder`, and tells whether the user stayed to the end. */
async function lead(folder: string): Promise<boolean> {
  const { stdout } = process;
  const shell = new TourShell({
    history: HISTORY,
    variables: { ...process.env, HOME: homedir(), PATH: join(folder, "bin") },
    facts: { directory: join(folder, "work") },
  });
  let current: Lesson | undefined;
  const reader = createLineReader({
    shell,
    plugins: [
      languagePlugin,
      highlightPlugin(parserFiles()),
      suggestionsPlugin,
      completionPlugin,
      historyListPlugin,
      diagnosticsPlugin,
      tourPlugin(() => current),
    ],
  });
  const wrap = (text: string): string => wrapText(text, stdout.columns - 1).join("\n");
  stdout.write(`${wrap(t("opening"))}\n${wrap(t("keys"))}\n`);
  for (const [at, lesson] of LESSONS.entries()) {
    current = lesson;
    stdout.write(
      `\n\x1b[1m${at + 1}/${LESSONS.length} ${t(`${lesson.name}Title`)}\x1b[m\n${wrap(t(lesson.name))}\n`,
    );
    const { kind } = await reader.readLine({ prompt: "tour$ ", text: lesson.start });
    if (kind !== "line") return false;
  }
  return true;
}

/** Runs the tour in a folder of its own. */
export async function runTour(): Promise<void> {
  let folder: string | undefined;
  try {
    try {
      folder = fs.mkdtempSync(join(tmpdir(), "keyline-tour-"));
      furnish(folder);
    } catch (error) {
      throw new CommandError(t("noFolder", { reason: reasonOf(error) }));
    }
    if (await lead(folder)) console.log(`\n${t("closing")}`);
  } finally {
    if (folder) fs.rmSync(folder, { recursive: true, force: true });
  }
}
