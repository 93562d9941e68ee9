import { bashFunctions } from "@keyline/bash";
import {
  type BashFunctions,
  type CapturedOutput,
  Editor,
  loadVim,
  type ShellResult,
  StandaloneShell,
  type Terminal,
} from "@keyline/edit";
import { plugins } from "./plugins.ts";

/** A terminal that shows nothing and sends nothing. */
export const NOWHERE: Terminal = {
  size: () => ({ columns: 80, rows: 24 }),
  write() {},
  acquire() {},
  want() {},
  release() {},
};

/** A shell in which code runs without effect. It claims to have `functions`, and that they are the user's. */
export class PaperShell extends StandaloneShell {
  readonly functions = new Set<string>();
  readonly bash: BashFunctions = { ...bashFunctions(this), usersWidgets: async (names) => names };

  override async names(action: string, prefix = ""): Promise<string[]> {
    return action === "function" ? [...this.functions].filter((name) => name.startsWith(prefix)) : [];
  }

  override async evaluate(): Promise<ShellResult> {
    return { status: 0, reply: [] };
  }

  override async capture(): Promise<CapturedOutput> {
    return { status: 0, output: "", wantedTerminal: false };
  }
}

/** An editor on `shell` with all that a real one declares, Vim mode included. It never edits a line. */
export async function headlessEditor(shell: PaperShell): Promise<Editor> {
  const editor = new Editor({ terminal: NOWHERE, shell, plugins });
  await editor.plugins.ready();
  await loadVim(editor);
  return editor;
}
