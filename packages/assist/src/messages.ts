import { defineMessages, type Translate } from "@keyline/edit";

/** What the plug-ins of this package say. */
export const messages = defineMessages("assist", {
  en: {
    fixKey: "{hint} ({key} fixes it)",
    noRule: "no hint is called `{name}`",
    nothingToFix: "nothing to fix",
    openQuote: "The quote {opener} is still open.",
    openConstruct: "`{opener}` still needs its `{closer}`.",
    openNeeds: "`{opener}` still needs `{next}` and `{closer}`.",
    openDocument: "The here document needs a line `{closer}`.",
    openOperator: "`{opener}` needs a command after it.",
    openBackslash: "The backslash continues the line.",
    openFunction: "The function needs a body.",
    openCommand: "The command is not finished.",
    thenRuns: "{key} runs it once complete.",
    cancels: "{key} cancels.",
    actions: "action",
    noAction: "no match",
    actionKeys: "Enter runs, Esc closes",
    notHere: "{name} does nothing here",
    copied: "copied to the clipboard",
    nothingToCopy: "nothing to copy",
  },
  ja: {
    fixKey: "{hint} ({key} で修正)",
    noRule: "`{name}` という名前のヒントはありません",
    nothingToFix: "修正するものがありません",
    openQuote: "引用符 {opener} が閉じていません。",
    openConstruct: "`{opener}` には `{closer}` が必要です。",
    openNeeds: "`{opener}` には `{next}` と `{closer}` が必要です。",
    openDocument: "ヒアドキュメントには `{closer}` だけの行が必要です。",
    openOperator: "`{opener}` の後にコマンドが必要です。",
    openBackslash: "バックスラッシュで行が続いています。",
    openFunction: "関数には本体が必要です。",
    openCommand: "コマンドが終わっていません。",
    thenRuns: "完成したら {key} で実行します。",
    cancels: "{key} で取り消します。",
    actions: "操作",
    noAction: "該当なし",
    actionKeys: "Enter で実行、Esc で閉じる",
    notHere: "{name} はここでは何もしません",
    copied: "クリップボードにコピーしました",
    nothingToCopy: "コピーするものがありません",
  },
});

/** Gives one of {@link messages}. */
export type Say = Translate<keyof typeof messages.texts.en>;
