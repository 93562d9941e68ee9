import { defineMessages } from "../../core/messages/catalogue.ts";

/** What the editing widgets say. */
export const emacsMessages = defineMessages("emacs", {
  en: {
    argument: "(arg: {count})",
    macroTooDeep: "macro stopped: macros call each other more than {limit} levels deep",
    replayTooLong: "macro not replayed: that would be more than {limit} keys",
    widgetName: "widget: ",
    version: "GNU bash, version {version}",
    noHelp: "no help for {name}",
    noClipboard: "no clipboard tool answered",
    editorFailed: "the editor ended with status {status}; nothing was run",
    noFile: "cannot pass the line to the editor: {reason}",
    lineTooLong: "the line is longer than line_limit_length ({limit})",
    unfinished: "the command is unfinished: C-c abandons it, and C-j hands it to Bash as it is",
    badExpansion: "the line cannot be expanded",
  },
  ja: {
    argument: "(引数: {count})",
    macroTooDeep: "マクロの呼び出しが {limit} 段を超えたため停止しました",
    replayTooLong: "{limit} キーを超えるためマクロを再生しませんでした",
    widgetName: "ウィジェット: ",
    version: "GNU bash, バージョン {version}",
    noHelp: "{name} のヘルプはありません",
    noClipboard: "クリップボードを読めません",
    editorFailed: "エディタが終了ステータス {status} で終了したため何も実行しませんでした",
    noFile: "行をエディタに渡せません: {reason}",
    lineTooLong: "行が line_limit_length ({limit}) を超えています",
    unfinished: "コマンドが未完成です: C-c で破棄、C-j でこのまま Bash に渡します",
    badExpansion: "この行は展開できません",
  },
});
