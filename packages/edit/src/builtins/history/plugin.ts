import type { Plugin } from "../../core/plugins/plugin.ts";
import { Browser, historyBrowsers } from "./browser.ts";
import { setUpIncrementalSearch } from "./incremental-search.ts";
import { setUpNavigation } from "./navigation.ts";
import { setUpSearch } from "./search.ts";
import { setUpSearchDisplay } from "./search-display.ts";
import { setUpWordSearch } from "./word-search.ts";

/** Moving through the history, and searching it. */
export const historyPlugin: Plugin = {
  name: "history",
  essential: true,
  setup(api) {
    const browser = new Browser(api.editor);
    const display = setUpSearchDisplay(api);
    api.contribute(historyBrowsers, browser);
    setUpNavigation(api, browser);
    setUpIncrementalSearch(api, browser, display);
    setUpSearch(api, browser, display);
    setUpWordSearch(api, browser);
  },
};
