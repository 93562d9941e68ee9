import { type CommandResult, charsetOf, type PluginApi, requireBash, UserError, winner } from "@keyline/edit";
import { fingerprint } from "../record/format.ts";
import { recalls } from "../record/recall.ts";
import { writtenHistories } from "../written/history.ts";
import { type LiveHistory, manageHistory } from "./command.ts";
import { Forgetting } from "./forget.ts";
import { manageMessages } from "./messages.ts";
import { type Setting, VARIABLES } from "./setting.ts";

/** A subshell's list is not the one that the user sees. */
const IS_THE_SHELL = "((BASHPID == $$))";
const READ_ANEW = `! ${IS_THE_SHELL} || { builtin history -a && builtin history -c && builtin history -r; }`;

/** What the plug-in does for a call. */
export interface Hooks {
  /** The history file has been replaced. */
  rewritten(): Promise<void> | undefined;
  /** The call came from a subshell, and must be repeated at the next prompt. */
  repeat(): void;
}

/** Answers `keyline history ARGS` for the shell of `api`. */
export async function manageInShell(
  api: PluginApi,
  args: readonly string[],
  hooks: Hooks,
): Promise<CommandResult> {
  const { editor, shell } = api;
  const values = await shell.variables(VARIABLES);
  const setting: Setting = {
    variables: new Map(
      VARIABLES.flatMap((name, n) => (values[n]?.value === undefined ? [] : [[name, values[n].value]])),
    ),
    directory: shell.facts.directory,
    charset: charsetOf(shell),
    say: api.messages(manageMessages),
    records: Boolean(editor.options.get("history_record")),
    inShell: true,
  };
  const view = winner(editor, writtenHistories)?.view;
  const live: LiveHistory = {
    forgetting: (pattern) => new Forgetting(setting, pattern, view?.layouts),

    async forget(forgetting, dry) {
      const foreign = forgetting.find(view?.foreign.texts ?? []);
      if (!dry) view?.dropForeign((_, index) => foreign.has(index));
      if (!dry) await hooks.rewritten();
      const changed = await requireBash(shell).deleteHistory((entries) => {
        const places = forgetting.find(entries);
        // However it is quoted, the line that names the pattern gives it away.
        const own = /\bhistory\s+forget\b/.test(entries.at(-1) ?? "") ? [entries.length - 1] : [];
        for (const at of own) forgetting.fingerprints.add(fingerprint(entries[at] ?? ""));
        return new Set(dry ? own : [...places, ...own]);
      });
      if ((await shell.capture(IS_THE_SHELL)).status !== 0 && !dry) hooks.repeat();
      if (!dry) await winner(editor, recalls)?.erase?.(forgetting.fingerprints);
      if (!changed) throw new UserError(setting.say("listLocked"));
    },

    async rewritten() {
      view?.dropForeign();
      await Promise.all([hooks.rewritten(), view?.readLayouts()]);
      return { code: READ_ANEW, args: [] };
    },
  };
  return manageHistory(setting, args, live);
}
