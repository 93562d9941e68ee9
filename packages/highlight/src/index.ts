export { languagePlugin } from "@keyline/edit";
export { highlightText } from "./ansi.ts";
export { highlightPlugin } from "./plugin.ts";
