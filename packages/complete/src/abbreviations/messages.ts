import { defineMessages } from "@keyline/edit";

/** What `ble-sabbrev` says. */
export const abbreviationMessages = defineMessages("abbreviations", {
  en: {
    unknownOption: "unknown option {option}; see ble-sabbrev --help",
    unknownType: "no type is called {name} (wordwise, dynamic, inline, linewise, suffix)",
    noName: "{text} has no name before its =",
    noCursor: "--set-cursor does not go with -m or -s",
    notDefined: "{name} is not defined",
    help: `usage: ble-sabbrev [-w|-m|-i|-l|-s] NAME=VALUE...   define
       ble-sabbrev [-w|-m|-i|-l|-s] [NAME...]        list
       ble-sabbrev -r [-w|-m|-i|-l|-s] [NAME...]     remove

Space expands the abbreviation before the cursor.

  -w, --type=wordwise  the word NAME becomes VALUE (the default)
  -m, --type=dynamic   the word NAME becomes what the code VALUE puts in COMPREPLY
  -i, --type=inline    NAME becomes VALUE, also inside a word
  -l, --type=linewise  NAME becomes VALUE when it is all that precedes the cursor on its line
  -s, --type=suffix    a command word that ends in .NAME gets VALUE in front
  --set-cursor[=MARK]  the cursor lands where VALUE has MARK, by default %
  -r, --reset          remove instead of listing
  --color[=WHEN]       colour the list: auto, always or never
`,
  },
  ja: {
    unknownOption: "{option} というオプションはありません。ble-sabbrev --help を参照してください",
    unknownType: "{name} という種類はありません (wordwise, dynamic, inline, linewise, suffix)",
    noName: "{text} の = の前に名前がありません",
    noCursor: "--set-cursor は -m や -s と一緒には使えません",
    notDefined: "{name} は定義されていません",
    help: `使い方: ble-sabbrev [-w|-m|-i|-l|-s] 名前=値...    定義
        ble-sabbrev [-w|-m|-i|-l|-s] [名前...]     一覧
        ble-sabbrev -r [-w|-m|-i|-l|-s] [名前...]  削除

スペースを押すと、カーソルの直前の略語を展開します。

  -w, --type=wordwise  単語を値に置き換えます (既定)
  -m, --type=dynamic   値をコードとして実行し、単語を COMPREPLY の内容に置き換えます
  -i, --type=inline    単語の途中でも置き換えます
  -l, --type=linewise  行頭からカーソルまでが名前と一致するときに置き換えます
  -s, --type=suffix    「.名前」で終わるコマンド名の前に値を挿入します
  --set-cursor[=MARK]  値の中の MARK (既定は %) の位置にカーソルを置きます
  -r, --reset          一覧の代わりに削除します
  --color[=WHEN]       一覧の色付け: auto, always, never
`,
  },
});
