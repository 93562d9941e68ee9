import { defineMessages } from "../../core/messages/catalogue.ts";

/** What is said about Readline's settings. */
export const readlineMessages = defineMessages("readline", {
  en: {
    bom: "keyline: {file} starts with a byte-order mark, so Readline misreads its first line; save it as UTF-8 without one",
    utf16: "keyline: {file} is in UTF-16, which Readline cannot read; save it as UTF-8",
    crlf: "keyline: {file} has CRLF or CR line ends, which Readline misreads; save it with LF line ends",
  },
  ja: {
    bom: "keyline: {file} の先頭にバイト順マーク (BOM) があるため Readline は 1 行目を読み誤ります。BOM なしの UTF-8 で保存してください",
    utf16: "keyline: {file} は UTF-16 のため Readline は読めません。UTF-8 で保存してください",
    crlf: "keyline: {file} の改行が CRLF または CR のため Readline は読み誤ります。改行を LF にして保存してください",
  },
});
