import { defineMessages } from "../../core/messages/catalogue.ts";

/** What the visible bell says about input that cannot be used. */
export const bellMessages = defineMessages("bell", {
  en: {
    kseq: "unbound keys: {input}",
    cseq: "unknown control sequence: {input}",
    char: "undecodable byte: {input}",
    needsFields: "{name} takes {fields}, separated by colons, not '{value}'",
  },
  ja: {
    kseq: "割り当てのないキー: {input}",
    cseq: "不明な制御シーケンス: {input}",
    char: "復号できないバイト: {input}",
    needsFields: "{name} には {fields} をコロン区切りで指定します ('{value}' は使えません)",
  },
});
