import { absolutePath, files, importers, importName, importPlugin, UserError } from "@keyline/edit";
import { nearestName } from "../commands/names.ts";
import type { Report } from "../commands/report.ts";
import { missingImport } from "./missing.ts";

/** Parts of ble.sh that settings files import, and that are always there or that mend what works here unaided. */
const BUILT_IN =
  /^(core-(complete|syntax|cmdspec|debug)|keymap[./](emacs|vi)|(integration\/)?(bash-completion|nix-completion|fzf\.common))$/;

/** The Bash file that `given` names: as a path, or in a folder of `import_path`. */
async function findScript({ api: { editor, shell } }: Report, given: string): Promise<string | undefined> {
  const folders = /^\.{0,2}\//.test(given) ? ["."] : (editor.options.get("import_path") ?? "").split(":");
  for (const folder of folders.filter((name) => name !== "")) {
    for (const name of [given, `${given}.bash`, `${given}.sh`]) {
      const path = absolutePath(absolutePath(shell.facts.directory, folder), name);
      const stats = await files
        .seenBy(shell.facts)
        .stat(path)
        .catch(() => undefined);
      if (stats && !stats.isDirectory()) return path;
    }
  }
  return undefined;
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
    files.forget();
    const path = await findScript(report, given);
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
