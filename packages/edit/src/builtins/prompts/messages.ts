import { defineMessages } from "../../core/messages/catalogue.ts";

/** What is wrong with a prompt option. */
export const promptMessages = defineMessages("prompts", {
  en: {
    needsAlignment: "prompt_status_align takes left, center, right or justify[=SEPARATOR], not '{value}'",
  },
  ja: {
    needsAlignment:
      "prompt_status_align には left、center、right、justify[=区切り] を指定します ('{value}' は使えません)",
  },
});
