import type { PluginApi } from "@keyline/edit";
import { optionsOf } from "../completion/settings.ts";

/** The styles that are drawn under the line. */
export const PANEL_STYLES = [
  "align",
  "align-nowrap",
  "dense",
  "dense-nowrap",
  "linewise",
  "desc",
  "desc-text",
] as const;
/** All styles. The last two are printed, and stay in the scrollback. `desc-raw` is an old name of `desc`. */
export const MENU_STYLES = [...PANEL_STYLES, "desc-raw", "readline", "lines"] as const;

/** One of {@link MENU_STYLES}. */
export type MenuStyle = (typeof MENU_STYLES)[number];

/** Declares the options and faces of the menu. */
export function declareMenuSettings(api: PluginApi) {
  const option = optionsOf(api);
  const face = (name: string, gspec: string, description: string) =>
    api.face({ name, default: gspec, description });
  const prefix = (family: string) =>
    option(`menu_${family}_prefix`, "text", "", `Replaces \`menu_prefix\` in the \`${family}\` styles.`);
  return {
    style: option(
      "complete_menu_style",
      MENU_STYLES,
      "align-nowrap",
      "How candidates are laid out. Until it is set, candidates with descriptions are shown as in `desc`.",
    ),
    selects: option(
      "complete_menu_complete",
      "flag",
      "1",
      "Whether a second Tab starts selecting in the menu.",
    ),
    selectFlags: option(
      "complete_menu_complete_opts",
      "text",
      "insert-selection",
      "Colon-separated: `insert-selection` puts the selected candidate in the line; `hidden` also hides the menu.",
    ),
    filters: option("complete_menu_filter", "flag", "1", "Whether typing narrows an open menu."),
    maxLines: option(
      "complete_menu_maxlines",
      "integer",
      "-1",
      "The most rows of candidates. Unless it is positive, the menu takes up to half the screen, or ten rows.",
    ),
    color: option("complete_menu_color", "flag", "on", "Whether candidates are coloured by their kind."),
    colorMatch: option("complete_menu_color_match", "flag", "on", "Whether the matching letters are marked."),
    autoDelay: option(
      "complete_auto_menu",
      "integer",
      "",
      "Milliseconds without a key after which the menu opens by itself. Empty for never.",
    ),
    autoLimit: option(
      "complete_limit_auto_menu",
      "integer",
      "100",
      "The most candidates of an automatic menu.",
    ),
    alignMin: option("menu_align_min", "integer", "4", "The least width of a column in the `align` styles."),
    alignMax: option(
      "menu_align_max",
      "integer",
      "20",
      "The greatest width of a column in the `align` styles. A longer candidate takes several.",
    ),
    descColumn: option(
      "menu_desc_multicolumn_width",
      "integer",
      "65",
      "The least width of a column in the `desc` styles. Empty for a single column.",
    ),
    prefix: option(
      "menu_prefix",
      "text",
      "",
      "A `printf` format for what stands before a candidate, given its number.",
    ),
    prefixes: {
      align: prefix("align"),
      dense: prefix("dense"),
      linewise: prefix("linewise"),
      desc: prefix("desc"),
    },
    faces: {
      match: face("menu_complete_match", "bold", "The letters of a candidate that match the typed text."),
      selected: face("menu_complete_selected", "reverse", "The selected candidate."),
      description: face("menu_desc_default", "fg=244", "A candidate's description."),
      type: face(
        "menu_desc_type",
        "ref:syntax_delimiter",
        "A candidate's kind, where it has no description.",
      ),
      quote: face("menu_desc_quote", "ref:syntax_quoted", "The text of an alias in its description."),
      fixed: face("menu_filter_fixed", "bold", "The part of the word that the menu was opened for."),
      input: face("menu_filter_input", "fg=16,bg=229", "What has been typed to narrow the menu."),
      inserted: face(
        "region_insert",
        "none",
        "The word in the line while you are still choosing it in a menu or with `dabbrev-expand`.",
      ),
      page: face("menu_page", "fg=244", "The menu's page mark and the progress mark."),
      cdPath: face("cmdinfo_cd_cdpath", "fg=26,bg=155", "A directory that was found through `CDPATH`."),
    },
  };
}

/** What {@link declareMenuSettings} gives. */
export type MenuSettings = ReturnType<typeof declareMenuSettings>;
