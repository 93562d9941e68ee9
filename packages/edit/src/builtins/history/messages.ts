import { defineMessages } from "../../core/messages/catalogue.ts";

/** What the history searches say. */
export const historyMessages = defineMessages("history", {
  en: {
    backward: "(reverse-i-search)`{query}'",
    forward: "(i-search)`{query}'",
    backwardFailed: "(failed reverse-i-search)`{query}'",
    forwardFailed: "(failed i-search)`{query}'",
    search: "(search)`{query}'",
    searchFailed: "(failed search)`{query}'",
    ask: "search: ",
  },
  ja: {
    backward: "(逐次検索: 過去へ)`{query}'",
    forward: "(逐次検索: 未来へ)`{query}'",
    backwardFailed: "(逐次検索: 過去に該当なし)`{query}'",
    forwardFailed: "(逐次検索: 未来に該当なし)`{query}'",
    search: "(検索)`{query}'",
    searchFailed: "(検索: 該当なし)`{query}'",
    ask: "検索: ",
  },
});
