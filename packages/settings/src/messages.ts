import { defineMessages } from "@keyline/edit";

/** What the settings commands say. */
export const settingsMessages = defineMessages("settings", {
  en: {
    nearest: "{problem}; did you mean {name}?",
    unknownFlag: "unknown flag '{name}'",
    unknownOption: "unknown option '{name}'",
    unknownFace: "unknown face '{name}'",
    unknownColour: "unknown colour '{name}'",
    unknownAttribute: "unknown attribute '{name}'",
    unknownKey: "unknown key '{name}'",
    unknownKeymap: "unknown keymap '{name}'",
    unknownWidget: "unknown widget '{name}'",
    unknownHook: "unknown hook '{name}'",
    unknownImport: "there is no plug-in or script called '{name}'",
    missingImport: "keyline lacks ble.sh's '{name}'. {instead}",
    insteadTheme: "Themes are read from ble.sh's own files; add its `contrib` folder to `import_theme_path`.",
    insteadFilter:
      "It changes ble.sh's completer. `complete_source_sabbrev_ignore` keeps abbreviations from Tab.",
    insteadServer: "It keeps a program running beside ble.sh. Use Bash's `coproc`, or a plug-in.",
    insteadLayer: "It paints into ble.sh's screen buffers. A plug-in can add a layer of colours.",
    insteadPlugin: "It is built on ble.sh's internals, and needs writing anew as a hook or a plug-in.",
    unknownValue: "'{name}' is no value of {option}",
    notAnOption: "'{text}' is neither NAME nor NAME=VALUE",
    needsArguments: "{flag} needs {what}",
    needsNumber: "{flag} needs an integer, not '{text}'",
    strayArgument: "'{text}' belongs to no flag",
    noKey: "no key is given",
    oneKey: "{flag} needs one key, not '{text}'",
    openQuote: "a quotation is not closed in: {text}",
    notEditing: "widgets can be called only from a widget or a key binding",
    notText:
      "this file is UTF-16 or holds NUL bytes, which Bash cannot read, so it was not loaded; save it as UTF-8",
    bleoptHelp: `usage: bleopt [-r] [-u] [NAME | NAME=VALUE]...
Prints or sets options. With no argument, prints them all.
  NAME           print the option; @, * and ? are wildcards
  NAME=VALUE     set it; an empty value means off
  NAME:=VALUE    set it, and create it if need be
  NAME+=ITEM     add to a list that colons separate; -= removes
  -r, --reset    return the named options to their defaults
  -u, --changed  print only what differs from its default
  --help NAME    describe an option
`,
    faceHelp: `usage: ble-face [-r] [-u] [--color[=WHEN]] [FACE | FACE=SPEC]...
Prints or sets faces. With no argument, prints them all.
  FACE                      print the face; @, * and ? are wildcards
  FACE=SPEC, -s FACE SPEC   set it
  FACE:=SPEC, -d FACE SPEC  define it, unless it exists
  -r, --reset               return the named faces to their defaults
  -u, --changed             print only the faces that were set
  --help FACE               describe a face
SPEC is a list such as fg=red,bg=#223,bold, or one of ref:FACE, copy:FACE,
sgrspec:PARAMETERS, ansi:SEQUENCE and g:NUMBER.
`,
    setfaceHelp: `usage: ble-color-setface [FACE SPEC]
Sets a face, as ble-face -s does. With no argument, prints all faces.
`,
    colourShowHelp: `usage: ble-color-show
Shows the 256 indexed colours with their numbers.
`,
    bindHelp: `usage: ble-bind [-m KEYMAP] ACTION...
  -f KEYS WIDGET    run a widget, with any arguments; - unbinds the keys
  -x KEYS CODE      run shell code that may edit READLINE_LINE
  -c KEYS COMMAND   run a command under the line
  -s KEYS TEXT      type keys, given in Readline's notation
  -T KEYS MS        wait so long for the rest of a longer binding
  --cursor N        set the keymap's cursor shape (DECSCUSR 0 to 6)
  -k BYTES KEY      read a sequence of the terminal as a key
  --csi PARAMS KEY  the same for a sequence that starts with ESC [
  -P, --print       print the bindings
  -L                list the widgets
  --help WIDGET     describe a widget
KEYS are separated by spaces, as in 'C-x h', M-left or S-TAB.
`,
    hookHelp: `usage: blehook [NAME | NAME=CODE]...
Prints or changes hooks. With no argument, prints them all.
  NAME=CODE    replace the handlers     NAME+=CODE   add one
  NAME!=CODE   add one if it is absent  NAME-=CODE   remove one
  NAME-+=CODE  put one last             NAME+-=CODE  put one first
Hooks: PRECMD PREEXEC POSTEXEC ERREXEC CHPWD ADDHISTORY EXIT ATTACH DETACH
INT WINCH. blehook/eval-after-load keymap_vi|keymap_emacs|complete CODE runs
CODE once that part is in use.
`,
    importHelp: `usage: ble-import [-d] [-f] [-q] [-C CODE]... NAME...
Loads plug-ins, or Bash files on import_path, once each.
  -d, --delay          load after the first prompt is drawn
  -f, --force          say nothing of a name that is not found
  -q, --query          test whether they are loaded; with no name, list those that are
  -C, --callback CODE  run CODE once they are loaded; without -d, load nothing
`,
    reloadHelp: `usage: ble-reload
Starts the editor anew and reads the settings file again.
`,
    bleHelp: `usage: ble [SUBCOMMAND [ARGUMENT...]]
With no argument, tests whether a line is being edited.
  opt, hook         the same as bleopt and blehook
  bind, face, sabbrev, import, palette, attach, detach, reload, update
                    the same as ble-bind, ble-face and so on
  summary           check the set-up, as keyline doctor does
  version, help
`,
    unknownPalette: "colorglass: no file colorglass.base16.dat on import_theme_path has the palette '{name}'",
    unknownSubcommand: "unknown subcommand '{name}'",
  },
  ja: {
    nearest: "{problem}。{name} の誤りではありませんか?",
    bleHelp: `使い方: ble [サブコマンド [引数...]]
引数がなければ、行を編集中かどうかを調べます。
  opt, hook         bleopt、blehook と同じ
  bind, face, sabbrev, import, palette, attach, detach, reload, update
                    ble-bind、ble-face などと同じ
  summary           keyline doctor と同じく設定を調べる
  version, help
`,
    unknownPalette:
      "colorglass: import_theme_path の colorglass.base16.dat にパレット '{name}' が見つかりません",
    unknownSubcommand: "'{name}' というサブコマンドはありません",
    unknownFlag: "'{name}' というフラグはありません",
    unknownOption: "'{name}' というオプションはありません",
    unknownFace: "'{name}' というフェイスはありません",
    unknownColour: "'{name}' という色はありません",
    unknownAttribute: "'{name}' という属性はありません",
    unknownKey: "'{name}' というキーはありません",
    unknownKeymap: "'{name}' というキーマップはありません",
    unknownWidget: "'{name}' というウィジェットはありません",
    unknownHook: "'{name}' というフックはありません",
    unknownImport: "'{name}' というプラグインやスクリプトはありません",
    missingImport: "ble.sh の '{name}' は keyline にはありません。{instead}",
    insteadTheme:
      "テーマは ble.sh のファイルから読み込みます。その `contrib` フォルダーを `import_theme_path` に加えてください。",
    insteadFilter:
      "ble.sh の補完処理を書き換えるものです。`complete_source_sabbrev_ignore` で略語を Tab の候補から除けます。",
    insteadServer:
      "ble.sh のそばでプログラムを動かし続けるものです。Bash の `coproc` かプラグインを使ってください。",
    insteadLayer: "ble.sh の画面バッファーに直接描くものです。プラグインで色のレイヤーを追加できます。",
    insteadPlugin: "ble.sh の内部に依存しているため、フックかプラグインとして書き直す必要があります。",
    unknownValue: "'{name}' は {option} の値として使えません",
    notAnOption: "'{text}' は NAME と NAME=VALUE のどちらの形式でもありません",
    needsArguments: "{flag} には {what} が必要です",
    needsNumber: "{flag} には整数が必要です ('{text}' は使えません)",
    strayArgument: "'{text}' に対応するフラグがありません",
    noKey: "キーが指定されていません",
    oneKey: "{flag} にはキーを 1 つだけ指定します ('{text}' は使えません)",
    openQuote: "引用符が閉じられていません: {text}",
    notEditing: "ウィジェットはウィジェットかキー割り当ての中からのみ呼び出せます",
    notText:
      "このファイルは UTF-16 であるか NUL バイトを含み、Bash では読めないため読み込みませんでした。UTF-8 で保存してください",
    bleoptHelp: `使い方: bleopt [-r] [-u] [NAME | NAME=VALUE]...
オプションを表示または設定します。引数がなければすべて表示します。
  NAME           表示する (@ * ? はワイルドカード)
  NAME=VALUE     設定する (空の値は無効を表す)
  NAME:=VALUE    必要なら作成して設定する
  NAME+=ITEM     コロン区切りの一覧に加える (-= は取り除く)
  -r, --reset    既定値に戻す
  -u, --changed  既定値と異なるものだけ表示する
  --help NAME    オプションの説明を表示する
`,
    faceHelp: `使い方: ble-face [-r] [-u] [--color[=WHEN]] [FACE | FACE=SPEC]...
フェイスを表示または設定します。引数がなければすべて表示します。
  FACE                      表示する (@ * ? はワイルドカード)
  FACE=SPEC, -s FACE SPEC   設定する
  FACE:=SPEC, -d FACE SPEC  存在しなければ定義する
  -r, --reset               既定値に戻す
  -u, --changed             設定したものだけ表示する
  --help FACE               フェイスの説明を表示する
SPEC は fg=red,bg=#223,bold のような一覧か、ref:FACE、copy:FACE、
sgrspec:PARAMETERS、ansi:SEQUENCE、g:NUMBER のいずれかです。
`,
    setfaceHelp: `使い方: ble-color-setface [FACE SPEC]
ble-face -s と同様にフェイスを設定します。引数がなければすべて表示します。
`,
    colourShowHelp: `使い方: ble-color-show
256 色を番号とともに表示します。
`,
    bindHelp: `使い方: ble-bind [-m KEYMAP] ACTION...
  -f KEYS WIDGET    ウィジェットを実行する (引数も指定可、- で割り当てを解除)
  -x KEYS CODE      READLINE_LINE を編集できるシェルコードを実行する
  -c KEYS COMMAND   行の下でコマンドを実行する
  -s KEYS TEXT      Readline の記法で書いたキーを入力する
  -T KEYS MS        より長い割り当ての続きを待つ時間
  --cursor N        キーマップのカーソル形状 (DECSCUSR の 0 から 6)
  -k BYTES KEY      端末のシーケンスをキーとして読む
  --csi PARAMS KEY  ESC [ で始まるシーケンスについて同上
  -P, --print       割り当てを表示する
  -L                ウィジェットを一覧する
  --help WIDGET     ウィジェットの説明を表示する
KEYS は 'C-x h'、M-left、S-TAB のように空白で区切ります。
`,
    hookHelp: `使い方: blehook [NAME | NAME=CODE]...
フックを表示または変更します。引数がなければすべて表示します。
  NAME=CODE    置き換える      NAME+=CODE   加える
  NAME!=CODE   なければ加える  NAME-=CODE   取り除く
  NAME-+=CODE  最後に置く      NAME+-=CODE  最初に置く
フック: PRECMD PREEXEC POSTEXEC ERREXEC CHPWD ADDHISTORY EXIT ATTACH DETACH
INT WINCH。blehook/eval-after-load keymap_vi|keymap_emacs|complete CODE は
その機能が使われるようになった時に CODE を実行します。
`,
    importHelp: `使い方: ble-import [-d] [-f] [-q] [-C CODE]... NAME...
プラグインか import_path 上の Bash ファイルを一度だけ読み込みます。
  -d, --delay          最初のプロンプトを描いた後に読み込む
  -f, --force          見つからなくても何も言わない
  -q, --query          読み込み済みか調べる (名前がなければ一覧する)
  -C, --callback CODE  読み込まれた時に CODE を実行する (-d がなければ読み込まない)
`,
    reloadHelp: `使い方: ble-reload
エディタを起動し直し、設定ファイルを読み直します。
`,
  },
});

/** The keys of {@link settingsMessages}. */
export type SettingsMessage = keyof typeof settingsMessages.texts.en;
