import { defineMessages } from "@keyline/edit";

/** What completion says to the user. */
export const messages = defineMessages("complete", {
  en: {
    working: "Completing… (C-g cancels)",
    tooMany: "{count} candidates are more than complete_limit allows",
    page: "{first}-{last} of {total}",
    noMatch: "(no match)",
    showAll: "Display all {count} possibilities? (y or n)",
    more: "--More--",
    unknownContext: "no completion context is called {name}",
    unknownStyle: "no menu style is called {name}",
  },
  ja: {
    working: "補完中… (C-g で中止します)",
    tooMany: "候補が {count} 件あり、complete_limit を超えています",
    page: "{total} 件中 {first}-{last}",
    noMatch: "(一致なし)",
    showAll: "{count} 件の候補をすべて表示しますか? (y または n)",
    more: "--続く--",
    unknownContext: "{name} という補完の種類はありません",
    unknownStyle: "{name} というメニューの形式はありません",
  },
});
