import { defineMessages } from "@keyline/edit";
import { localise } from "../commands/command.ts";

/** What `keyline tour` says. */
export const t = localise(
  defineMessages("cli.tour", {
    en: {
      summary: "Try the main features, in two minutes",
      noTerminal: "the tour needs a terminal",
      noFolder: "cannot make a folder for the tour: {reason}",
      opening:
        "This is keyline's editor with a made-up history and files. Nothing that you type here is run.",
      keys: "Enter goes on, and Ctrl-C leaves the tour.",
      done: "That's it. Enter goes on.",
      coloursTitle: "Colours",
      colours: 'Type `echo "hello $HOME"`. The command is red until it is one that exists.',
      suggestionTitle: "Suggestions",
      suggestion:
        "Type `git c`. The grey text comes from the history. Right takes it, and Alt-F takes one word.",
      menuTitle: "Completion",
      menu: "Press Tab for a menu. Type to narrow it, or press Tab again to select. Pick `notes-march.txt`.",
      historyTitle: "Searching the history",
      history: "Press Ctrl-X and then r. Type `tar photo`, and press Enter to take the command.",
      fixTitle: "Mistakes",
      fix: "This command has a slip. Press Ctrl-X and then f to correct it.",
      linesTitle: "Several lines",
      lines:
        "The loop is not complete, so Enter opens a new line. Type `echo $f` there, press Enter, and type `done`.",
      undoTitle: "Undo",
      undo: "Ctrl-W deletes a word. Press it twice, and then Ctrl-_ until the line is back.",
      closing:
        "That was the tour. In your shell:\n  Ctrl-X h        explains the option at the cursor\n  set -o vi       switches to the Vim mode\n  keyline config  has the colours, the key presets and every option",
    },
    ja: {
      summary: "主な機能を 2 分で試します",
      noTerminal: "ツアーには端末が必要です",
      noFolder: "ツアー用のフォルダを作れません: {reason}",
      opening: "これは見本の履歴とファイルを使う keyline のエディタです。入力した内容は実行されません。",
      keys: "Enter で次へ進み、Ctrl-C でツアーを終了します。",
      done: "できました。Enter で次へ進みます。",
      coloursTitle: "色付け",
      colours: '`echo "hello $HOME"` と入力してください。存在するコマンドになるまでは赤で表示されます。',
      suggestionTitle: "入力候補",
      suggestion:
        "`git c` と入力してください。灰色の文字は履歴からの候補です。右キーで全体を、Alt-F で 1 語を取り込みます。",
      menuTitle: "補完",
      menu: "Tab でメニューが開きます。入力すると絞り込み、もう一度 Tab で選択します。`notes-march.txt` を選んでください。",
      historyTitle: "履歴の検索",
      history: "Ctrl-X に続けて r を押してください。`tar photo` と入力し、Enter でコマンドを取り込みます。",
      fixTitle: "打ち間違い",
      fix: "このコマンドには誤りがあります。Ctrl-X に続けて f を押すと直ります。",
      linesTitle: "複数行",
      lines:
        "ループが未完成なので、Enter で新しい行が開きます。そこに `echo $f` と入力して Enter を押し、`done` と入力してください。",
      undoTitle: "元に戻す",
      undo: "Ctrl-W は 1 語を削除します。2 回押してから、元の行に戻るまで Ctrl-_ を押してください。",
      closing:
        "ツアーは以上です。シェルでは次も使えます:\n  Ctrl-X h        カーソル位置のオプションを説明します\n  set -o vi       Vim モードに切り替えます\n  keyline config  配色、キーのプリセット、すべてのオプション",
    },
  }),
);
