import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { escapeText } from "@keyline/canvas";
import { defineMessages } from "@keyline/edit";
import { earlyLine, withEarlyLine } from "../bashrc/early-line.ts";
import { type RcFile, readRcFile, saveRcFile } from "../bashrc/rc-file.ts";
import {
  hasSourceLine,
  lineLoading,
  lineSourcing,
  sourceLine,
  withSourceLine,
} from "../bashrc/source-line.ts";
import type { Finding } from "../doctor/messages.ts";
import { distPath, scriptPath } from "../installation.ts";
import { RUNTIME } from "../standalone/copy.ts";
import { installBelow } from "../standalone/prefix.ts";
import { checkStartUp, suggestPreset } from "../start-up/check.ts";
import { findBash } from "../start-up/users-bash.ts";
import {
  type Command,
  CommandError,
  isInteractive,
  localise,
  parseArguments,
  USAGE_STATUS,
} from "./command.ts";

const t = localise(
  defineMessages("cli.install", {
    en: {
      summary: "Add keyline to ~/.bashrc, keeping a backup",
      added: "Added keyline to {file}.",
      updated: "Updated keyline's line in {file}. It applies from your next Bash.",
      starts: "It starts with your next Bash.",
      present: "{file} already loads keyline.",
      byHand: "{file} already loads keyline, in line {line}. Nothing was changed.",
      prefix: "--prefix needs a folder, and --no-rcfile goes with --prefix only",
      next: "`keyline tour` shows the main features in two minutes, and `keyline config` has every setting.",
      addYourself: "Add this line to your Bash set-up yourself:",
      blesh:
        "Line {line} of {file} loads ble.sh. Remove it, since only one line editor can run; ~/.blerc stays in use.",
      temporary:
        "This copy is in npx's cache, which npm may clear. To keep it: npm install --global @keyline/cli",
    },
    ja: {
      summary: "バックアップを残して ~/.bashrc に keyline を追加します",
      added: "{file} に keyline を追加しました。",
      updated: "{file} の keyline の行を更新しました。次に起動する Bash から有効になります。",
      starts: "次に起動する Bash から有効になります。",
      present: "{file} はすでに keyline を読み込んでいます。",
      byHand: "{file} は {line} 行目ですでに keyline を読み込んでいます。何も変更していません。",
      prefix: "--prefix にはフォルダが必要です。--no-rcfile は --prefix とだけ併用できます",
      next: "`keyline tour` で主な機能を 2 分で試せます。すべての設定は `keyline config` にあります。",
      addYourself: "Bash の設定に次の行を追加してください:",
      blesh:
        "{file} の {line} 行目が ble.sh を読み込んでいます。ラインエディタは併用できないため削除してください。~/.blerc は引き続き使われます。",
      temporary:
        "このコピーは npx のキャッシュ内にあり、消えることがあります。常用するには: npm install --global @keyline/cli",
    },
  }),
);

/** Has `rc` load the copy in `folder`, or else this one. Returns what to tell the user. */
function addTo(rc: RcFile, folder: string | undefined): string[] {
  const { file, text } = rc;
  const installed = hasSourceLine(text);
  const byHand = lineSourcing(text, "keyline");
  if (byHand && !installed) return [t("byHand", { file, line: byHand })];
  const runtime = join(folder ?? distPath(), RUNTIME);
  const node = existsSync(runtime) ? runtime : process.execPath;
  const script = folder ? join(folder, "keyline.bash") : scriptPath();
  const line = sourceLine(script, node, homedir());
  const early = earlyLine(join(dirname(script), "early.bash"), node, homedir());
  const changed = withEarlyLine(withSourceLine(text, line), early);
  if (changed === text) return [t("present", { file })];
  try {
    return [t(installed ? "updated" : "added", { file }), ...saveRcFile(rc, changed)];
  } catch (error) {
    throw new CommandError([(error as Error).message, t("addYourself"), line].join("\n"));
  }
}

function tell(findings: readonly Finding[]): void {
  for (const { level, text } of findings) if (level !== "ok") console.error(`keyline: ${escapeText(text)}`);
}

const OPTIONS = {
  rcfile: { type: "string" },
  prefix: { type: "string" },
  "no-rcfile": { type: "boolean" },
  "no-questions": { type: "boolean" },
} as const;

/** `keyline install` */
export const install: Command = {
  name: "install",
  usage: "[--rcfile FILE] [--prefix FOLDER [--no-rcfile]] [--no-questions]",
  summary: () => t("summary"),
  async run(args) {
    const { values } = parseArguments({ args, options: OPTIONS });
    const { rcfile, prefix } = values;
    if (prefix === "" || (values["no-rcfile"] && (prefix === undefined || rcfile !== undefined)))
      throw new CommandError(t("prefix"), USAGE_STATUS);
    if (prefix && values["no-rcfile"]) {
      installBelow(prefix);
      return 0;
    }
    const rc = readRcFile(rcfile);
    const bash = findBash();
    if (!bash.path) throw new CommandError(bash.findings.map(({ text }) => text).join("\n"));
    console.log(addTo(rc, prefix && installBelow(prefix)).join("\n"));
    const blesh = lineSourcing(readRcFile(rcfile).text, "ble.sh");
    if (blesh) console.error(t("blesh", { file: rc.file, line: blesh }));
    if (!prefix && scriptPath().includes("/_npx/")) console.error(t("temporary"));

    // Which shells read another file is not known.
    const isBashrc = rc.file === join(homedir(), ".bashrc");
    const { plain, login } = isBashrc ? await checkStartUp(bash.path) : { plain: [], login: [] };
    const works = [...bash.findings, ...plain].every(({ level }) => level !== "problem");
    const first = lineLoading(rc.text) === undefined;
    if (works && first) console.log(t("starts"));
    if (works && first && !values["no-questions"] && isInteractive()) {
      await (await import("../welcome/questions.ts")).askForHabits();
      console.log(t("next"));
    } else tell(suggestPreset());
    tell([...bash.findings, ...plain, ...login]);
    return works ? 0 : 1;
  },
};
