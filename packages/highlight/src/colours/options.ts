import type { Option, PluginApi } from "@keyline/edit";

/** The options that decide what is coloured, and how long that may take. */
export interface ColourOptions {
  readonly syntax: Option<boolean>;
  readonly filenames: Option<boolean>;
  readonly variables: Option<boolean>;
  readonly pairs: Option<boolean>;
  readonly lsColors: Option<string>;
  readonly beforeEcho: Option<number | undefined>;
  readonly timeout: Option<number | undefined>;
  readonly wordLimit: Option<number | undefined>;
}

/** Declares them through `api`. */
export function declareOptions(api: PluginApi): ColourOptions {
  const flag = (name: string, description: string): Option<boolean> =>
    api.option({ name, type: "flag", default: "1", description });
  const integer = (name: string, text: string, description: string): Option<number | undefined> =>
    api.option({ name, type: "integer", default: text, description });
  return {
    syntax: flag("highlight_syntax", "Colours the line. When it is empty, nothing is coloured."),
    filenames: flag("highlight_filename", "Colours command names and file names by their kind."),
    variables: flag("highlight_variable", "Colours variable names by their kind."),
    pairs: flag("highlight_matching", "Marks the partners of the bracket, quote or keyword at the cursor."),
    lsColors: api.option({
      name: "filename_ls_colors",
      type: "text",
      default: "",
      description: "Styles for file names, written as `LS_COLORS` is.",
    }),
    beforeEcho: integer(
      "highlight_timeout_sync",
      "50",
      "If colouring the line took more milliseconds than this, the next key is shown first and coloured afterwards. Empty for no limit.",
    ),
    timeout: integer(
      "highlight_timeout_async",
      "5000",
      "Milliseconds after which a file check is given up. Empty for no limit.",
    ),
    wordLimit: integer(
      "highlight_eval_word_limit",
      "200",
      "The most words that braces and wildcards in one word are expanded to. Empty for the ceiling, 10,000.",
    ),
  };
}
