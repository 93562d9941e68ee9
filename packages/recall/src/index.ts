export { historyFilePlugin } from "./history-file/plugin.ts";
export { historyListPlugin } from "./list/plugin.ts";
export { fingerprint, type Run } from "./record/format.ts";
export { recordPlugin } from "./record/plugin.ts";
export { type Recall, recalls } from "./record/recall.ts";
export { type KnownRun, Runs } from "./record/runs.ts";
export { fittingSuggestionsPlugin } from "./suggestions/fitting.ts";
export { suggestionsPlugin } from "./suggestions/plugin.ts";
export { rank, type Situation } from "./suggestions/rank.ts";
