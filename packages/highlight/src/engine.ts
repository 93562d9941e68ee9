// What the plug-in loads after the first prompt.
export { createLazyAnalyzer } from "@keyline/syntax";
export { Painter } from "./colours/painter.ts";
export { Previews } from "./colours/previews.ts";
export { diagnosticMessages } from "./hints/messages.ts";
