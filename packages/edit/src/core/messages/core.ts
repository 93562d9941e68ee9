import { defineMessages } from "./catalogue.ts";

/** What the editor core says. */
export const coreMessages = defineMessages("edit", {
  en: {
    pluginOff: "keyline: the plug-in {plugin} failed and is switched off: {reason}",
    pluginFailed: "keyline: {plugin} failed: {reason}",
    unknownWidget: "there is no widget called {name}",
    unknownOption: "there is no option called {name}",
    unknownFace: "there is no face called {name}",
    faceCycle: "the face {name} would refer to itself",
    needsInteger: "{name} needs an integer, not '{value}'",
    needsChoice: "{name} needs one of {choices}, not '{value}'",
    pasteTooLong: "paste refused: it is longer than {limit} bytes",
    sequenceTooLong: "escape sequence ignored: it is longer than {limit} bytes",
    macroTooLong: "macro stopped after {limit} keys",
    keysWaiting: "waiting: {keys}   (C-g stops waiting)",
    noShell: "that needs a shell, and there is none here",
  },
  ja: {
    pluginOff: "keyline: プラグイン {plugin} でエラーが起きたため無効にしました: {reason}",
    pluginFailed: "keyline: {plugin} でエラーが起きました: {reason}",
    unknownWidget: "{name} というウィジェットはありません",
    unknownOption: "{name} というオプションはありません",
    unknownFace: "{name} というフェイスはありません",
    faceCycle: "フェイス {name} が自分自身を参照してしまいます",
    needsInteger: "{name} には整数が必要です ('{value}' は使えません)",
    needsChoice: "{name} には {choices} のいずれかが必要です ('{value}' は使えません)",
    pasteTooLong: "{limit} バイトを超えるため貼り付けを拒否しました",
    sequenceTooLong: "{limit} バイトを超えるエスケープシーケンスを無視しました",
    macroTooLong: "{limit} キーを超えたためマクロを停止しました",
    keysWaiting: "待機中のキー: {keys}   (C-g で待つのをやめます)",
    noShell: "この操作にはシェルが必要です",
  },
});

/** The keys of {@link coreMessages}. */
export type CoreMessage = keyof typeof coreMessages.texts.en;
