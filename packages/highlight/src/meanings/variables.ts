import type { Variable } from "@keyline/syntax";
import type { FaceName } from "../colours/faces.ts";
import type { WordContext } from "./word-context.ts";

const BY_ATTRIBUTE: readonly [RegExp, FaceName][] = [
  [/a/, "varname_array"],
  [/A/, "varname_hash"],
  [/r/, "varname_readonly"],
  [/i/, "varname_number"],
  [/[luc]/, "varname_transform"],
];

/** The face of a `use` of a variable. `operator` is what follows its name in braces, such as `:-`. */
export async function variableFace(use: Variable, operator: string, context: WordContext): Promise<FaceName> {
  const { lookups, facts } = context;
  if (use.subscriptOf && (await lookups.variable(use.subscriptOf))?.attributes.includes("A")) {
    return "syntax_quoted";
  }
  const { attributes = "", value } = (await lookups.variable(use.name)) ?? {};
  if (value === undefined && !/[aA]/.test(attributes)) {
    if (use.assigned) return "varname_new";
    const fails = operator.endsWith("?") || (facts.options.has("nounset") && operator === "");
    return fails ? "syntax_error" : "varname_unset";
  }
  if (use.arithmetic && value && !/^-?\d+(?:#[\w@]*)?$/.test(value)) return "varname_expr";
  if (value !== undefined && attributes.includes("x")) return "varname_export";
  const face = BY_ATTRIBUTE.find(([letters]) => letters.test(attributes))?.[1];
  if (face || value) return face ?? "syntax_varname";
  return operator === ":?" ? "syntax_error" : "varname_empty";
}
