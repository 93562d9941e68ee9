import { defineMessages, type Translate } from "@keyline/edit";

/** What the plug-ins of this package say. */
export const messages = defineMessages("assist", {
  en: {
    fixKey: "{hint} ({key} fixes it)",
    noRule: "no hint is called `{name}`",
    nothingToFix: "nothing to fix",
    nothingToExplain: "no command at the cursor",
    noManual: "no manual page for `{name}`",
    noOption: "the manual page of `{name}` does not list `{option}`",
    alias: "{name}: an alias for `{text}`",
    function: "{name}: a shell function",
    copied: "copied to the clipboard",
    nothingToCopy: "nothing to copy",
  },
  ja: {
    fixKey: "{hint} ({key} で修正)",
    noRule: "`{name}` という名前のヒントはありません",
    nothingToFix: "修正するものがありません",
    nothingToExplain: "カーソル位置にコマンドがありません",
    noManual: "`{name}` のマニュアルページがありません",
    noOption: "`{name}` のマニュアルページに `{option}` は載っていません",
    alias: "{name}: `{text}` のエイリアス",
    function: "{name}: シェル関数",
    copied: "クリップボードにコピーしました",
    nothingToCopy: "コピーするものがありません",
  },
});

/** Gives one of {@link messages}. */
export type Say = Translate<keyof typeof messages.texts.en>;
