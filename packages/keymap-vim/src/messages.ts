import { defineMessages, type Translate } from "@keyline/edit";

/** What the Vim mode tells the user. */
export const vimMessages = defineMessages("keymap-vim", {
  en: {
    tooLong: "the resulting text would be too long",
    emptyRegister: "nothing in register {name}",
    markNotSet: "mark not set: {name}",
    notFound: "pattern not found: {pattern}",
    badPattern: "invalid pattern: {pattern}",
    slowPattern: "the pattern takes too long: {pattern}",
    noPattern: "no previous pattern",
    notACommand: "not an editor command: {command}",
    badRange: "invalid range",
    replaceWith: "replace with {text} (y/n/a/q/l)?",
    badFlags: "unknown flags: {flags}",
    unknownOperator: "no such operator: {name}",
    unknownMotion: "no such motion: {name}",
    needsShell: "this needs a shell",
    filterFailed: "{command} ended with status {status}; the text is unchanged",
    unsaved: "the line is not empty (add ! to leave anyway)",
    fileExists: "{file} exists (add ! to overwrite it)",
    cannotWrite: "cannot write {file}: {reason}",
    written: "written to {file}",
    remembered: "added to the history",
    recording: "recording @{name}",
    lineInfo: "line {line} of {lines}, column {column}",
    macroTooLong: "a macro may type at most {limit} keys",
    macroTooDeep: "macros are nested more than {limit} deep",
    chordUsage:
      "usage: ble/lib/vim-arpeggio.sh/bind [-m KEYMAP] -f|-c|-x|-s|-@ KEYS COMMAND, where KEYS is two characters, as in jk or C-jk",
  },
  ja: {
    tooLong: "結果のテキストが長くなりすぎます",
    emptyRegister: "レジスタ {name} は空です",
    markNotSet: "マークが設定されていません: {name}",
    notFound: "パターンが見つかりません: {pattern}",
    badPattern: "パターンが正しくありません: {pattern}",
    slowPattern: "パターンの照合に時間がかかりすぎます: {pattern}",
    noPattern: "前回のパターンがありません",
    notACommand: "エディタのコマンドではありません: {command}",
    badRange: "範囲が正しくありません",
    replaceWith: "{text} に置換しますか (y/n/a/q/l)?",
    badFlags: "不明なフラグです: {flags}",
    unknownOperator: "そのようなオペレータはありません: {name}",
    unknownMotion: "そのようなモーションはありません: {name}",
    needsShell: "この操作にはシェルが必要です",
    filterFailed: "{command} が終了ステータス {status} で終わりました。テキストは変更されていません",
    unsaved: "行が空ではありません (終了するには ! を付けてください)",
    fileExists: "{file} は既に存在します (上書きするには ! を付けてください)",
    cannotWrite: "{file} に書き込めません: {reason}",
    written: "{file} に書き込みました",
    remembered: "履歴に追加しました",
    recording: "記録中 @{name}",
    lineInfo: "{lines} 行中 {line} 行目、{column} 桁目",
    macroTooLong: "マクロで入力できるキーは {limit} 個までです",
    macroTooDeep: "マクロの入れ子が {limit} 段を超えました",
    chordUsage:
      "使い方: ble/lib/vim-arpeggio.sh/bind [-m KEYMAP] -f|-c|-x|-s|-@ KEYS COMMAND (KEYS は jk や C-jk のような 2 文字)",
  },
});

/** Gives a message of the Vim mode. */
export type Say = Translate<keyof typeof vimMessages.texts.en>;
