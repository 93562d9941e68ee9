import { importers, importName, importPlugin, UserError } from "@keyline/edit";
import { nearestName } from "../commands/names.ts";
import type { Report } from "../commands/report.ts";
import { missingImport } from "./missing.ts";
import { findFile, findTheme, foldersIn } from "./search.ts";

/** Parts of ble.sh that settings files import, and that are always there or that mend what works here unaided. */
const BUILT_IN =
  /^(core-(complete|syntax|cmdspec|debug)|keymap[./](emacs|vi|vi_digraph)|(integration\/)?(bash-completion|nix-completion|fzf\.common))$/;

/** Those that the shell loads by itself. They come here only from programs that check a settings file. */
const IN_SHELL =
  /^(integration\/skim-(initialize|completion|key-bindings)|config\/(alias-tips|github265-prompt-path-level-colors|github678-expand-command-suffix|postexec-list-modified-files))$/;

/** The Bash file that `given` names: as a path, or in a folder of `import_path`. */
function findScript({ api }: Report, given: string): Promise<string | undefined> {
  const folders = /^\.{0,2}\//.test(given) ? ["."] : foldersIn(api.editor, "import_path");
  return findFile(api, folders, [given, `${given}.bash`, `${given}.sh`]);
}

/**
 * The helper's part of `ble-import`, for one name: it loads a plug-in, or has the shell source a file. The
 * shell reads the flags and keeps the list of what is loaded.
 */
export async function bleImport(report: Report): Promise<void> {
  const { editor } = report.api;
  const [mode, given = ""] = report.call.args;
  if (mode === "--help") return report.print(report.say("importHelp"));
  if (mode !== "--load" && mode !== "--try")
    return report.unknownFlag(mode ?? "", ["--delay", "--force", "--query", "--callback", "--help"]);
  await report.attempt(async () => {
    if ((await importPlugin(editor, given)) || BUILT_IN.test(importName(given))) return;
    if (IN_SHELL.test(importName(given))) return;
    const path = await findScript(report, given);
    // The file of a scheme or a theme is read when an option selects it.
    if (!path && (await findTheme(report.api, importName(given)))) return;
    if (path || mode === "--try") report.run = editor.shell.bash?.caller.importFile(path);
    else {
      const instead = missingImport(importName(given));
      if (instead)
        throw new UserError(report.say("missingImport", { name: given, instead: report.say(instead) }));
      const known = editor.contributions(importers).flatMap((importer) => importer.names());
      // The name may be a file of the user's, so only a close one is worth offering.
      const close = nearestName(importName(given), known, 4);
      throw report.unknown("unknownImport", given, close ? [close] : []);
    }
  });
}
