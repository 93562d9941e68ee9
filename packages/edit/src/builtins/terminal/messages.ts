import { defineMessages } from "../../core/messages/catalogue.ts";

/** What the terminal's options say. */
export const terminalMessages = defineMessages("terminal", {
  en: {
    needsVersion: "{name} needs auto or a version such as 15.1, not '{value}'",
    needsCount: "{name} needs auto or a number, not '{value}'",
  },
  ja: {
    needsVersion: "{name} には auto か 15.1 のようなバージョンが必要です ('{value}' は使えません)",
    needsCount: "{name} には auto か数値が必要です ('{value}' は使えません)",
  },
});
