import { defineMessages } from "@keyline/edit";

/** What `keyline history` says. */
export const manageMessages = defineMessages("recall.manage", {
  en: {
    summary: "Bring in zsh's or fish's history, or remove a secret from Bash's",
    help: `Usage: keyline history import [zsh|fish] [FILE]
       keyline history forget [--dry-run] [--] PATTERN

import  adds the commands of zsh and fish to Bash's history, with their times.
forget  removes each command that holds PATTERN from Bash's list, its file and keyline's record.
        In PATTERN, * stands for any text. With --dry-run, it only lists those commands.`,
    wrong: "cannot use these arguments",
    vague: "the pattern must hold more than * and blanks",
    noHistoryFile: "HISTFILE is not set, so there is no history to add to",
    notAFile: "{path} is not a regular file",
    cannotRead: "cannot read {path}: {reason}",
    cannotWrite: "cannot write {path}: {reason}",
    notHistory: "{path} is not a history file of {shell}, or is not in UTF-8",
    noSource: "found no history to import in {paths}",
    found: "Commands in {path}: {count} (new: {fresh})",
    imported: "Commands added to {path}: {count}",
    noRoom:
      "Commands that do not fit into HISTFILESIZE={limit}: {count}. Put `HISTSIZE={size} HISTFILESIZE={size}` in ~/.bashrc, open a new shell, and import again.",
    shortList: "With HISTSIZE={limit}, a shell sees only the newest. Put `HISTSIZE={size}` in ~/.bashrc.",
    limitUnknown:
      "Bash cuts the file to HISTFILESIZE lines, the imported ones first. Put `HISTSIZE={size} HISTFILESIZE={size}` in ~/.bashrc before you open a shell.",
    noMatch: "No command holds that pattern.",
    forgot: "Commands removed: {count}. Other shells that are open keep their own lists.",
    outside: "The list of an open shell is changed only by `keyline history forget` at that shell's prompt.",
    listLocked: "cannot change this shell's list while HISTCONTROL or HISTIGNORE is read-only",
  },
  ja: {
    summary: "zsh や fish の履歴を取り込むか、Bash の履歴から秘密を削除します",
    help: `使い方: keyline history import [zsh|fish] [FILE]
        keyline history forget [--dry-run] [--] PATTERN

import  zsh と fish のコマンドを、時刻とともに Bash の履歴に追加します。
forget  PATTERN を含むコマンドを、Bash の履歴リスト、履歴ファイル、keyline の記録から削除します。
        PATTERN の * は任意の文字列を表します。--dry-run を付けると一覧を表示するだけです。`,
    wrong: "この引数は使えません",
    vague: "パターンには * と空白以外の文字が必要です",
    noHistoryFile: "HISTFILE が設定されていないため、追加先の履歴がありません",
    notAFile: "{path} は通常のファイルではありません",
    cannotRead: "{path} を読めません: {reason}",
    cannotWrite: "{path} に書き込めません: {reason}",
    notHistory: "{path} は {shell} の履歴ファイルではないか、UTF-8 ではありません",
    noSource: "取り込む履歴が見つかりません: {paths}",
    found: "{path}: コマンド {count} 件 (うち新規 {fresh} 件)",
    imported: "{path} にコマンドを {count} 件追加しました。",
    noRoom:
      "古い {count} 件は HISTFILESIZE={limit} に収まりません。~/.bashrc に `HISTSIZE={size} HISTFILESIZE={size}` と書き、新しいシェルでもう一度取り込んでください。",
    shortList:
      "HISTSIZE={limit} のため、シェルからは新しいものしか見えません。~/.bashrc に `HISTSIZE={size}` と書いてください。",
    limitUnknown:
      "Bash はファイルを HISTFILESIZE 行に切り詰め、取り込んだものから消えます。シェルを開く前に ~/.bashrc に `HISTSIZE={size} HISTFILESIZE={size}` と書いてください。",
    noMatch: "そのパターンを含むコマンドはありません。",
    forgot: "コマンドを {count} 件削除しました。開いている他のシェルの履歴リストは変わりません。",
    outside:
      "開いているシェルの履歴リストは、そのプロンプトで `keyline history forget` を実行したときだけ変わります。",
    listLocked: "HISTCONTROL か HISTIGNORE が読み取り専用のため、このシェルの履歴リストを変更できません",
  },
});
