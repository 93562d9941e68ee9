import { defineMessages } from "@keyline/edit";
import { localise } from "../commands/command.ts";

/** The questions of `keyline install`. */
export const t = localise(
  defineMessages("cli.welcome", {
    en: {
      preset: "Whose keys are you used to?",
      sharing: "Should your shells share their history?",
      theme: "Which colours do you like?",
      keys: "Up, Down: choose   Enter: take it   Left: back   Esc: skip the rest",
      own: "keyline's own: Bash's keys, with suggestions and menus on top",
      readline: "Bash's own keys, also where keyline's differ",
      fish: "fish's keys and manners",
      blesh: "ble.sh's keys and manners",
      suggested: "(suggested: you have {file})",
      no: "no",
      search: "in searches",
      yes: "fully",
      apart: "Each shell saves its commands when it ends, as plain Bash does",
      searched: "Searches and suggestions see every shell; Up stays with this one, as in fish",
      merged: "Up goes through the commands of every shell too",
      saved: "Saved your choices in {file}.",
    },
    ja: {
      preset: "どのキー操作に慣れていますか?",
      sharing: "シェルの間で履歴を共有しますか?",
      theme: "どの配色にしますか?",
      keys: "上下: 選択   Enter: 決定   左: 戻る   Esc: 残りを省略",
      own: "keyline 標準: Bash のキーに入力候補とメニューを加えたもの",
      readline: "keyline と異なる所も Bash 本来のキー",
      fish: "fish のキーと動作",
      blesh: "ble.sh のキーと動作",
      suggested: "(おすすめ: {file} があります)",
      no: "しない",
      search: "検索のみ",
      yes: "すべて",
      apart: "通常の Bash と同じく、各シェルが終了時に保存します",
      searched: "検索と入力候補は全シェル、上キーはこのシェルだけが対象です (fish と同じ)",
      merged: "上キーでも全シェルのコマンドをたどります",
      saved: "選んだ内容を {file} に保存しました。",
    },
  }),
);
