import type { Plugin } from "@keyline/edit";
import { suggestionsPlugin as moved } from "@keyline/recall";

export { abbreviationsPlugin } from "./abbreviations/plugin.ts";
export { completionPlugin } from "./completion/plugin.ts";
export { dabbrevPlugin } from "./dabbrev/plugin.ts";
export { manualsPlugin } from "./descriptions/plugin.ts";
export {
  type CommandSpecification,
  commandSpecifications,
  type SpecificationSource,
  type SpecifiedArgument,
  type SpecifiedOption,
  type SpecifiedWord,
  specificationsPlugin,
} from "./knowledge/specification.ts";
export { programmablePlugin } from "./programmable/plugin.ts";

/** @deprecated Import it from `@keyline/recall`. */
export const suggestionsPlugin: Plugin = moved;
