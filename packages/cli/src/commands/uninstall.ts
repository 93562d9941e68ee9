import { defineMessages } from "@keyline/edit";
import { withoutEarlyLine } from "../bashrc/early-line.ts";
import { readRcFile, saveRcFile } from "../bashrc/rc-file.ts";
import { lineSourcing, withoutSourceLine } from "../bashrc/source-line.ts";
import { removalFrom } from "../standalone/prefix.ts";
import { type Command, CommandError, localise, parseArguments } from "./command.ts";

const t = localise(
  defineMessages("cli.uninstall", {
    en: {
      summary: "Take keyline out of ~/.bashrc, keeping a backup",
      removed: "Removed keyline from {file}. Open shells keep it until they end or run ble-detach.",
      absent: "{file} does not load keyline.",
      byHand:
        "line {line} of {file} loads keyline, and `keyline install` did not write it; remove it yourself",
    },
    ja: {
      summary: "バックアップを残して ~/.bashrc から keyline を削除します",
      removed:
        "{file} から keyline を削除しました。起動中のシェルでは終了するか ble-detach を実行するまで有効です。",
      absent: "{file} は keyline を読み込んでいません。",
      byHand: "{file} の {line} 行目は `keyline install` が書いたものではありません。手動で削除してください",
    },
  }),
);

/** `keyline uninstall` */
export const uninstall: Command = {
  name: "uninstall",
  usage: "[--rcfile FILE] [--prefix FOLDER]",
  summary: () => t("summary"),
  run(args) {
    const options = { rcfile: { type: "string" }, prefix: { type: "string" } } as const;
    const { rcfile, prefix } = parseArguments({ args, options }).values;
    const removeCopy = prefix === undefined ? undefined : removalFrom(prefix);
    const rc = readRcFile(rcfile);
    const { file } = rc;
    const changed = withoutSourceLine(withoutEarlyLine(rc.text));
    if (changed !== rc.text) console.log([t("removed", { file }), ...saveRcFile(rc, changed)].join("\n"));
    const line = lineSourcing(changed, "keyline");
    if (line) throw new CommandError(t("byHand", { file, line }));
    if (changed === rc.text) console.log(t("absent", { file }));
    removeCopy?.();
    return 0;
  },
};
