import { defineMessages } from "@keyline/edit";
import { localise } from "../commands/command.ts";

/** One thing that was looked at. Only a `problem` makes the command fail. */
export interface Finding {
  readonly level: "ok" | "note" | "problem";
  readonly text: string;
}

/** What `keyline doctor` says. */
export const t = localise(
  defineMessages("cli.doctor", {
    en: {
      summary: "Check the installation, the terminal and the settings (or these files)",
      installation: "Installation",
      terminal: "Terminal",
      settings: "Settings",
      ok: "ok",
      note: "note",
      problem: "problem",
      healthy: "No problems found.",
      problems: "Problems found: {count}",
      copy: "keyline {version} in {folder}",
      damaged: "{file} is missing; install keyline again",
      node: "Node {version} at {path}",
      staleLine: "{file} names {path}, which is gone; run `keyline install` again",
      otherCopy: "{file} loads another copy of keyline, {path}; `keyline install` switches to this one",
      blesh: "{file}:{line}: loads ble.sh; only one line editor can run",
      noTerminal: "not run in a terminal, so its size and replies were not checked",
      term: "TERM is {term}: {colours} colours",
      dumb: "TERM is '{term}', so there are no colours or menus, and editing stays on one row",
      noColor: "NO_COLOR is set, so there are no colours",
      size: "{columns} columns, {rows} rows",
      answers: "it reports the cursor's place, so character widths can be measured",
      silent:
        "it does not report the cursor's place; if the cursor drifts, set char_width_mode and emoji_width",
      locale: "the locale is {locale}",
      notUtf8: "the locale {locale} is not UTF-8, so Bash counts bytes where keyline counts characters",
      noSettings: "no settings file; keyline would read {file}",
      shadowed: "{file} is not read, because {used} comes first",
      unreadable: "{file}: cannot be read: {reason}",
      notText: "{file}: holds NUL bytes, as UTF-16 does; save it as UTF-8",
      foreignBytes:
        "{file}:{line}: holds bytes that are not UTF-8; unless your terminal uses that encoding, save it as UTF-8",
      tooBig: "{file}: too large to check",
      notAFile: "not a regular file",
      unclosed: "{opener} is never closed",
      checked: "{file}: settings commands checked: {count}",
      unchecked: "{file}: lines not checked, because their arguments are computed: {lines}",
      inert: "{name} has no meaning here. {reason}",
      lacking: "{name} is an internal of ble.sh that keyline lacks",
    },
    ja: {
      summary: "インストール、端末、設定 (または指定したファイル) を点検します",
      installation: "インストール",
      terminal: "端末",
      settings: "設定",
      ok: "正常",
      note: "注意",
      problem: "問題",
      healthy: "問題は見つかりませんでした。",
      problems: "見つかった問題: {count} 件",
      copy: "keyline {version} ({folder})",
      damaged: "{file} がありません。keyline を再インストールしてください",
      node: "Node {version} ({path})",
      staleLine: "{file} が指す {path} がありません。`keyline install` を再実行してください",
      otherCopy:
        "{file} は別の keyline ({path}) を読み込んでいます。`keyline install` でこのコピーに切り替わります",
      blesh: "{file}:{line}: ble.sh を読み込んでいます。ラインエディタは併用できません",
      noTerminal: "端末で実行されていないため、大きさと応答は点検していません",
      term: "TERM は {term}: {colours} 色",
      dumb: "TERM が '{term}' のため、色とメニューはなく、編集は 1 行で行います",
      noColor: "NO_COLOR が設定されているため、色は付きません",
      size: "{columns} 桁 {rows} 行",
      answers: "カーソル位置の問い合わせに応答するため、文字幅を測定できます",
      silent:
        "カーソル位置の問い合わせに応答しません。カーソルがずれる場合は char_width_mode と emoji_width を設定してください",
      locale: "ロケールは {locale} です",
      notUtf8: "ロケール {locale} は UTF-8 ではないため、keyline が文字を数える所で Bash はバイトを数えます",
      noSettings: "設定ファイルはありません。作る場合は {file} です",
      shadowed: "{used} が優先されるため、{file} は読み込まれません",
      unreadable: "{file}: 読み込めません: {reason}",
      notText: "{file}: UTF-16 のように NUL バイトを含んでいます。UTF-8 で保存してください",
      foreignBytes:
        "{file}:{line}: UTF-8 でないバイトを含んでいます。端末がその文字コードでなければ UTF-8 で保存してください",
      tooBig: "{file}: 大きすぎて点検できません",
      notAFile: "通常のファイルではありません",
      unclosed: "{opener} が閉じられていません",
      checked: "{file}: 点検した設定コマンド: {count} 件",
      unchecked: "{file}: 引数が実行時に決まるため点検していない行: {lines}",
      inert: "{name} は keyline では意味を持ちません。{reason}",
      lacking: "{name} は keyline にない ble.sh の内部機能です",
    },
  }),
);
