import { historyOf, loadHistory, type Plugin, refreshHistory, runLine, shellWord } from "@keyline/edit";
import { asArgument, pick, walk } from "./finder.ts";
import { locateFzf } from "./initialize.ts";
import { bindInEveryMode } from "./keys.ts";

/** Picks from what the command in `FZF_NAME_COMMAND` prints, or else from the names under the current folder. */
function pickPaths(name: string, kind: "path" | "dir", options: string): string {
  const finder = `_kl_fzf --reverse "\${FZF_${name}_OPTS-}" --print0 ${options}`;
  return `if [[ -n \${FZF_${name}_COMMAND-} ]]; then builtin eval -- "$FZF_${name}_COMMAND" | ${finder}
    else ${walk(kind, ".", false)} | ${finder} --read0; fi`;
}

const HISTORY = `_kl_fzf "-n2..,.. --tiebreak=index --bind=ctrl-r:toggle-sort" "\${FZF_CTRL_R_OPTS-}" \\
  +m --read0 --print0 --query="$1"`;

/** The distinct `entries`, newest first, each after its number and a tab as in fzf's own list. */
function numbered(entries: readonly string[]): string {
  const seen = new Set<string>();
  const rows: string[] = [];
  for (let n = entries.length; n > 0; n--) {
    const entry = entries[n - 1] ?? "";
    if (seen.size < seen.add(entry).size) rows.push(`${n}\t${entry}\0`);
  }
  return rows.join("");
}

/** `ble-import integration/fzf-key-bindings`. */
export const keyBindingsPlugin: Plugin = {
  name: "fzf-key-bindings",
  async setup(api) {
    const { editor, shell } = api;
    // As in fzf's own script, a command that is set and empty leaves its key alone.
    const wanted = async (name: string): Promise<boolean> =>
      (await shell.variables([`FZF_${name}_COMMAND`]))[0]?.value !== "";

    api.widget("fzf-history-widget", "Replaces the line by a history entry chosen with fzf.", async () => {
      await refreshHistory(editor);
      if (!(await loadHistory(editor))) return;
      const listed = [...historyOf(editor).entries];
      const [row] = await pick(api, HISTORY, [editor.state.text], numbered(listed));
      const insert = listed[Number.parseInt(row ?? "", 10) - 1];
      if (insert === undefined) return;
      const changes = { from: 0, to: editor.state.text.length, insert };
      editor.dispatch({ changes, cursor: insert.length, selecting: false });
    });
    api.widget("fzf-file-widget", "Inserts paths chosen with fzf.", async () => {
      const paths = await pick(api, pickPaths("CTRL_T", "path", "-m"));
      if (paths.length > 0) editor.insert(paths.map((path) => `${shellWord(asArgument(path))} `).join(""));
    });
    api.widget("fzf-cd-widget", "Changes to a folder chosen with fzf, and keeps the line.", async () => {
      const [folder] = await pick(api, pickPaths("ALT_C", "dir", "+m"));
      if (folder === undefined) return;
      // A bare relative name would be looked up on CDPATH.
      const path = folder.startsWith("/") ? folder : `${shell.facts.directory.replace(/\/$/, "")}/${folder}`;
      runLine(api, `builtin cd -- ${shellWord(path.replaceAll("/./", "/"))}`);
    });

    const keys = [
      ["CTRL_R", "C-r", "fzf-history-widget"],
      ["CTRL_T", "C-t", "fzf-file-widget"],
      ["ALT_C", "M-c", "fzf-cd-widget"],
    ] as const;
    for (const [name, key, widget] of keys) {
      if (await wanted(name)) bindInEveryMode(api, { [key]: widget }, ["insert", "normal"]);
    }
    await locateFzf(api);
  },
};
