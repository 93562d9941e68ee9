/** The parts of `$name` or `${…}`. */
export interface ParameterForm {
  /** `#` for the length, `!` for indirection, or empty. */
  readonly prefix: string;
  /** Of a variable, or a special parameter such as `?` or `1`. */
  readonly name: string;
  /** What stands in the brackets after the name. */
  readonly subscript: string | undefined;
  /** Such as `:-` or `%%`; empty for a plain value. */
  readonly operator: string;
  /** What follows the operator, as written. */
  readonly operand: string;
}

const FORM =
  /^([#!](?=[\w@*]))?([A-Za-z_]\w*|\d+|[*@#?$!-])(?:\[((?:[^[\]]|\[[^\]]*\])+)\])?(?:(:?[-=?+]|##?|%%?|\/[/#%]?|\^\^?|,,?|~~?|[:@*])(.*))?$/s;

/** Reads a parameter expansion. Undefined when it is unfinished, or Bash would reject it. */
export function parameterForm(written: string): ParameterForm | undefined {
  const braced = written.startsWith("${");
  const match =
    braced && !written.endsWith("}") ? null : FORM.exec(braced ? written.slice(2, -1) : written.slice(1));
  if (!match) return undefined;
  const [, prefix = "", name = "", subscript, operator = "", operand = ""] = match;
  return { prefix, name, subscript, operator, operand };
}
