import { defineMessages } from "@keyline/edit";

/** What the widgets from fish and zsh say. */
export const habitMessages = defineMessages("habits", {
  en: {
    nothingParked: "no line is parked",
    noEarlierDirectory: "no earlier directory",
    noLaterDirectory: "no later directory",
    noFile: "no file at the cursor",
  },
  ja: {
    nothingParked: "退避した行はありません",
    noEarlierDirectory: "前のディレクトリはありません",
    noLaterDirectory: "次のディレクトリはありません",
    noFile: "カーソル位置にファイルがありません",
  },
});
