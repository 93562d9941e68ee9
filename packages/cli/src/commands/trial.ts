import { spawn } from "node:child_process";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { defineMessages } from "@keyline/edit";
import { distPath } from "../installation.ts";
import { findBash } from "../start-up/users-bash.ts";
import { type Command, CommandError, localise } from "./command.ts";

const t = localise(
  defineMessages("cli.trial", {
    en: {
      summary: "Try keyline in a new Bash, without editing ~/.bashrc",
      welcome:
        "This Bash has keyline. `exit` leaves it; `keyline install` turns it on for good.\n`keyline tour` shows what it can do.",
      noTerminal: "a trial Bash needs a terminal; `keyline --help` lists the other commands",
      noBash: "cannot start {bash}: {reason}",
    },
    ja: {
      summary: "新しい Bash で keyline を試します (~/.bashrc は変更しません)",
      welcome:
        "この Bash では keyline が使えます。終了は `exit`、常用するには `keyline install`。\n機能の紹介は `keyline tour`。",
      noTerminal: "試用の Bash には端末が必要です。他のコマンドは `keyline --help` で確認できます",
      noBash: "{bash} を起動できません: {reason}",
    },
  }),
);

/** `keyline` without arguments. */
export const trial: Command = {
  name: "",
  summary: () => t("summary"),
  run() {
    if (!isatty(0) || !isatty(1)) throw new CommandError(t("noTerminal"));
    const { path: bash, findings } = findBash();
    const problem = findings.find(({ level }) => level === "problem")?.text ?? "";
    if (!bash) throw new CommandError(problem);
    if (problem) console.error(`keyline: ${problem}`);
    console.log(t("welcome"));
    const child = spawn(bash, ["--rcfile", distPath("trial.bash"), "-i"], {
      stdio: "inherit",
      env: { ...process.env, KEYLINE_TRIAL_NODE: process.execPath },
    });
    // Until Bash has taken the terminal, the keyboard's signals come here too.
    for (const signal of ["SIGINT", "SIGQUIT"]) process.on(signal, () => {});
    for (const signal of ["SIGHUP", "SIGTERM"]) process.on(signal, () => child.kill("SIGHUP"));
    return new Promise((resolve, reject) => {
      child.on("error", (error) => reject(new CommandError(t("noBash", { bash, reason: error.message }))));
      child.on("exit", (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 1)));
    });
  },
};
