import { defineMessages } from "@keyline/edit";

/** What is said about plug-ins from outside, by the editor and by `keyline plugin`. */
export const messages = defineMessages("cli.plugins", {
  en: {
    summary: "Add, remove or list the plug-ins of every shell, or start a new one",
    usage:
      "usage: keyline plugin add [--on-import] [--run-scripts] NAME|PATH… | remove NAME… | list | new NAME [FOLDER]",
    damaged: "{file} is not a list of plug-ins ({reason}); it is left as it is",
    newer: "{file} is from a newer keyline; it is left as it is",
    busy: "another `keyline plugin` is at work; if not, remove {file}",
    cannotLoad: "the plug-in {name} cannot be loaded: {reason}",
    notPlugin: "its default export is not an object with a name and a setup function",
    notInstalled: "it is not installed",
    slow: "the plug-in {name} is still loading; the shell goes on without waiting",
    uncaught: "a plug-in failed: {reason}",
    noFile: "{path} is neither a module nor the folder of a package that has been built",
    badName: "`{name}` is neither a package's name nor a path; a path starts with ./ or /",
    npmFailed: "npm could not install {name}; the list is unchanged",
    added: "Added {name}. New shells load it; in this one, run ble-reload.",
    addedOnImport: "Added {name}. Load it with: ble-import {name}",
    removed: "Removed {name}. Open shells keep it until ble-reload.",
    notListed: "{name} is not in the list",
    badNewName: "`{name}` cannot name a package; use small letters, digits and hyphens, as in keyline-hello",
    notEmpty: "{folder} is not empty; nothing was written",
    created: "Created the plug-in {name}. To use it and test it:",
    empty: "No plug-in has been added.",
    atStart: "at start",
    onImport: "on ble-import",
    missing: "missing",
  },
  ja: {
    summary: "すべてのシェルで使うプラグインを追加、削除、一覧、新規作成します",
    usage:
      "使い方: keyline plugin add [--on-import] [--run-scripts] 名前|パス… | remove 名前… | list | new 名前 [フォルダ]",
    damaged: "{file} はプラグインの一覧として読めません ({reason})。変更しません",
    newer: "{file} は新しい keyline が書いたものです。変更しません",
    busy: "別の `keyline plugin` が実行中です。そうでなければ {file} を削除してください",
    cannotLoad: "プラグイン {name} を読み込めません: {reason}",
    notPlugin: "default export が name と setup を持つオブジェクトではありません",
    notInstalled: "インストールされていません",
    slow: "プラグイン {name} は読み込み中です。完了を待たずに続けます",
    uncaught: "プラグインでエラーが発生しました: {reason}",
    noFile: "{path} はモジュールでもビルド済みパッケージのフォルダでもありません",
    badName: "`{name}` はパッケージ名でもパスでもありません。パスは ./ か / で始めてください",
    npmFailed: "npm で {name} をインストールできませんでした。一覧は変更していません",
    added:
      "{name} を追加しました。新しいシェルで読み込まれます。このシェルでは ble-reload を実行してください。",
    addedOnImport: "{name} を追加しました。ble-import {name} で読み込めます。",
    removed: "{name} を削除しました。起動中のシェルでは ble-reload を実行するまで有効です。",
    notListed: "{name} は一覧にありません",
    badNewName:
      "`{name}` はパッケージ名に使えません。keyline-hello のように小文字、数字、ハイフンを使ってください",
    notEmpty: "{folder} は空ではありません。何も書き込んでいません",
    created: "プラグイン {name} を作成しました。使ってテストするには:",
    empty: "追加されたプラグインはありません。",
    atStart: "起動時",
    onImport: "ble-import 時",
    missing: "見つかりません",
  },
});

/** The key of one of these messages. */
export type Message = keyof typeof messages.texts.en;
