import { setMaxListeners } from "node:events";
import fs from "node:fs";
import { type Plugin, panels, readLine, sceneFilters } from "@keyline/edit";
import { createAnalyzer } from "@keyline/syntax";
import { CommandError, isInteractive } from "../commands/command.ts";
import { parserFiles } from "../installation.ts";
import { savedSettingsFile } from "../settings-files.ts";
import { loadSaved } from "./file.ts";
import { bindKeys } from "./keys.ts";
import { t } from "./messages.ts";
import { Session } from "./session.ts";
import { Settings, shortPath } from "./settings.ts";
import { findSources } from "./sources.ts";

const ALTERNATE_SCREEN = { on: "\x1b[?1049h\x1b[H\x1b[2J", off: "\x1b[?1049l" };
const SIGNALS = ["SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT"] as const;

/** Runs the settings screen, and gives the exit status. `rcfile` is the user's settings file, if they named one. */
export async function configure(rcfile: string | undefined): Promise<number> {
  const { stdout } = process;
  if (!isInteractive()) throw new CommandError(t("noTerminal"));
  if (rcfile !== undefined && !fs.statSync(rcfile, { throwIfNoEntry: false })?.isFile())
    throw new CommandError(t("unreadable", { file: rcfile, reason: t("notText") }));
  const file = savedSettingsFile();
  const block = loadSaved(file);
  const settings = await Settings.load(
    findSources(rcfile, block, await createAnalyzer(parserFiles())),
    block.values,
  );

  // The preview looks in every folder of PATH at once, and a warning of Node's would land on the page.
  setMaxListeners(0);
  let session: Session | undefined;
  let status = 0;
  const page: Plugin = {
    name: "config",
    essential: true,
    async setup(api) {
      const { editor } = api;
      const started = new Session(api, settings, file);
      session = started;
      bindKeys(api, started);
      api.contribute(panels, (rows) => ({ lines: started.lines(rows) }));
      api.contribute(sceneFilters, (scene) => ({
        ...scene,
        prompt: `\x1b[1mkeyline config\x1b[m  ${started.editing ? `${started.editing.key}=` : `${t("search")} `}`,
      }));
      // The next key is read only when a widget has ended, so it finds the page as this one left it.
      for (const name of editor.widgets.names()) {
        api.advise(name, async (call, proceed) => {
          started.note = undefined;
          const result = await proceed(call);
          await started.refresh();
          return result;
        });
      }
      // Terminals do not agree on what a resize does to the alternate screen.
      api.on("resize", () => editor.display.clear());
      const stop = (): void => {
        status = 1;
        editor.end({ kind: "eof" });
      };
      for (const signal of SIGNALS) process.on(signal, stop);
      await started.refresh();
    },
  };
  stdout.on("error", () => {});
  stdout.write(ALTERNATE_SCREEN.on);
  try {
    await readLine({ plugins: [page], prompt: "" });
  } finally {
    stdout.write(ALTERNATE_SCREEN.off);
  }
  if (session?.saved) stdout.write(`${t("saved", { file: shortPath(file) })}\n${t("reload")}\n`);
  if (settings.changes.size > 0) stdout.write(`${t("discarded")}\n`);
  return status;
}
