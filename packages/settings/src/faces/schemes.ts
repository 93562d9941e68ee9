/** The defaults that ble.sh's README documents, as `FACE=SPEC`. */
const BLESH = `region=bg=60,fg=white region_target=bg=153,fg=black region_match=bg=55,fg=white region_insert=fg=12,bg=252
disabled=fg=242 overwrite_mode=fg=black,bg=51 auto_complete=fg=238,bg=254 menu_filter_fixed=bold
menu_filter_input=fg=16,bg=229 vbell=reverse vbell_erase=bg=252 vbell_flash=fg=green,reverse
prompt_status_line=fg=231,bg=240 syntax_default=none syntax_command=fg=brown syntax_quoted=fg=green
syntax_quotation=fg=green,bold syntax_escape=fg=magenta syntax_expr=fg=26 syntax_error=bg=203,fg=231
syntax_varname=fg=202 syntax_delimiter=bold syntax_param_expansion=fg=purple
syntax_history_expansion=bg=94,fg=231 syntax_function_name=fg=92,bold syntax_comment=fg=242
syntax_glob=fg=198,bold syntax_brace=fg=37,bold syntax_tilde=fg=navy,bold syntax_document=fg=94
syntax_document_begin=fg=94,bold command_builtin_dot=fg=red,bold command_builtin=fg=red
command_alias=fg=teal command_function=fg=92 command_file=fg=green command_keyword=fg=blue
command_jobs=fg=red command_directory=fg=26,underline filename_directory=underline,fg=26
filename_directory_sticky=underline,fg=white,bg=26 filename_link=underline,fg=teal
filename_orphan=underline,fg=teal,bg=224 filename_executable=underline,fg=green
filename_setuid=underline,fg=black,bg=220 filename_setgid=underline,fg=black,bg=191 filename_other=underline
filename_socket=underline,fg=cyan,bg=black filename_pipe=underline,fg=lime,bg=black
filename_character=underline,fg=white,bg=black filename_block=underline,fg=yellow,bg=black
filename_warning=underline,fg=red filename_url=underline,fg=blue filename_ls_colors=underline
varname_array=fg=orange,bold varname_empty=fg=31 varname_export=fg=200,bold varname_expr=fg=92,bold
varname_hash=fg=70,bold varname_number=fg=64 varname_readonly=fg=200 varname_transform=fg=29,bold
varname_unset=fg=124 argument_option=fg=teal argument_error=fg=black,bg=225`;

/** Where ble.sh's scheme `base16` differs from those, to keep to the terminal's sixteen colours: each look's faces. */
const SIXTEEN: Readonly<Record<string, string>> = {
  "fg=silver": "disabled syntax_comment varname_unset syntax_hint",
  "fg=red": "syntax_hint_error",
  "fg=olive": "syntax_document syntax_varname varname_number",
  "fg=olive,bold": "syntax_document_begin varname_array",
  "fg=green": "varname_new",
  "fg=green,bold": "varname_hash",
  "fg=teal": "varname_empty",
  "fg=teal,bold": "syntax_brace varname_transform",
  "fg=blue": "syntax_expr",
  "fg=blue,bold": "syntax_tilde varname_expr",
  "fg=blue,underline": "command_directory filename_directory",
  "fg=magenta": "command_function syntax_param_expansion varname_readonly",
  "fg=magenta,bold": "syntax_function_name syntax_glob varname_export",
  "fg=red,underline": "argument_error",
  "fg=black,bg=silver": "auto_complete",
  "fg=blue,bg=silver": "region_insert",
  "fg=black,bg=yellow": "menu_filter_input",
  "fg=black,bg=cyan": "overwrite_mode region_target",
  "fg=white,bg=gray": "prompt_status_line",
  "fg=white,bg=navy": "region region_match",
  "fg=white,bg=red": "syntax_error",
  "fg=white,bg=brown": "syntax_history_expansion command_suffix_new",
  "fg=white,bg=green": "command_suffix",
  "fg=white,bg=blue,underline": "filename_directory_sticky",
  "fg=cyan,bg=brown,underline": "filename_orphan",
  "fg=black,bg=lime,underline": "filename_setgid",
  "fg=black,bg=yellow,underline": "filename_setuid",
  "bg=silver": "vbell_erase",
};

/** Ten colours: red, orange, yellow, green, cyan, blue, purple, grey, a selection's background, and ink on a colour. */
const PALETTES: Readonly<Record<string, string>> = {
  dusk: "#e8797f #e9a178 #e3c888 #9bc98f #7fc8c2 #86aee8 #bf9be6 #7d8597 #3b4261 #1b1e2b",
  paper: "#b3261e #a8500a #7a6500 #2c6e31 #0b6a72 #1f56b3 #7a3aa8 #6f6f6f #d7e2f2 #ffffff",
  ember: "#f0654f #f5923e #f2c14e #b5b85a #7fb8a0 #d9a679 #e08a9b #8c7d70 #4d3a2e #211813",
  contrast: "210 215 227 120 123 117 219 250 24 16",
  // The colours of these published themes, under ble.sh's names where it has one.
  catppuccin_mocha: "#f38ba8 #fab387 #f9e2af #a6e3a1 #94e2d5 #89b4fa #cba6f7 #7f849c #45475a #1e1e2e",
  dracula: "#ff5555 #ffb86c #f1fa8c #50fa7b #8be9fd #bd93f9 #ff79c6 #6272a4 #44475a #282a36",
  gruvbox: "#fb4934 #fe8019 #fabd2f #b8bb26 #8ec07c #83a598 #d3869b #928374 #504945 #282828",
  gruvbox_light: "#9d0006 #af3a03 #b57614 #79740e #427b58 #076678 #8f3f71 #928374 #d5c4a1 #fbf1c7",
  nord: "#bf616a #d08770 #ebcb8b #a3be8c #88c0d0 #81a1c1 #b48ead #7b88a1 #434c5e #2e3440",
  rosepine_dawn: "#b4637a #d7827e #ea9d34 #286983 #56949f #286983 #907aa9 #9893a5 #dfdad9 #faf4ed",
  rosepine_moon: "#eb6f92 #ea9a97 #f6c177 #3e8fb0 #9ccfd8 #3e8fb0 #c4a7e7 #6e6a86 #44415a #232136",
  solarized: "#dc322f #cb4b16 #b58900 #859900 #2aa198 #268bd2 #6c71c4 #657b83 #073642 #002b36",
  solarized_light: "#dc322f #cb4b16 #b58900 #859900 #2aa198 #268bd2 #6c71c4 #839496 #eee8d5 #fdf6e3",
  tokyonight: "#f7768e #ff9e64 #e0af68 #9ece6a #7dcfff #7aa2f7 #bb9af7 #565f89 #33467c #1a1b26",
};
const ROLES = "red orange yellow green cyan blue purple grey shade ink";

/** How a palette is used: each look, in the names of its colours, and the faces that have it. */
const LOOKS: Readonly<Record<string, string>> = {
  "fg=grey": "disabled auto_complete syntax_comment syntax_hint prompt_continuation",
  "fg=red": "syntax_hint_error",
  "fg=red,bold": "syntax_error",
  "fg=red,underline": "argument_error filename_orphan varname_unset",
  "fg=orange": "syntax_varname syntax_expr varname_number varname_new",
  "fg=orange,underline": "varname_empty",
  "fg=orange,bold": "command_jobs varname_array varname_hash varname_expr varname_transform",
  "fg=yellow": "syntax_quoted syntax_document",
  "fg=yellow,bold": "syntax_quotation syntax_document_begin",
  "fg=yellow,underline": "filename_pipe filename_character filename_block",
  "fg=green": "command_file",
  "fg=green,underline": "filename_executable",
  "fg=cyan": "command_alias argument_option syntax_escape",
  "fg=cyan,bold": "syntax_glob syntax_brace syntax_tilde",
  "fg=cyan,underline": "filename_link filename_url",
  "fg=blue": "command_builtin command_function",
  "fg=blue,bold": "command_builtin_dot syntax_function_name",
  "fg=blue,underline": "command_directory filename_directory",
  "fg=purple": "syntax_param_expansion varname_readonly",
  "fg=purple,bold": "command_keyword varname_export",
  "fg=purple,underline": "filename_socket",
  "bg=shade": "region region_insert menu_filter_input prompt_status_line",
  "fg=ink,bg=yellow": "region_match syntax_history_expansion",
  "fg=ink,bg=cyan": "region_target overwrite_mode",
  "fg=ink,bg=green": "command_suffix",
  "fg=ink,bg=red": "command_suffix_new",
  "fg=ink,bg=orange,underline": "filename_warning filename_setuid filename_setgid",
  "fg=ink,bg=blue,underline": "filename_directory_sticky",
};

/** The values of `color_scheme`. */
export const schemeNames: readonly string[] = [
  "default",
  "blesh",
  "mono",
  "base16",
  ...Object.keys(PALETTES),
];

/** `look` with attributes in place of its colours. */
function withoutColour(look: string): string {
  return look
    .replace(/bg=\w+/, "reverse")
    .replace("fg=grey", "faint")
    .replace("fg=red", "underline")
    .replace(/fg=\w+/, "none");
}

function byFace(
  looks: Readonly<Record<string, string>>,
  paint: (look: string) => string,
): Record<string, string> {
  return Object.fromEntries(
    Object.entries(looks).flatMap(([look, faces]) => faces.split(" ").map((face) => [face, paint(look)])),
  );
}

/** The faces that the scheme `name` gives a look, each with its gspec. */
export function schemeFaces(name: string): Record<string, string> {
  if (name === "default") return {};
  if (name === "blesh") return Object.fromEntries(BLESH.split(/\s+/).map((pair) => pair.split(/=(.*)/, 2)));
  if (name === "base16") return { ...schemeFaces("blesh"), ...byFace(SIXTEEN, (look) => look) };
  const colours = PALETTES[name]?.split(" ");
  const roles = ROLES.split(" ");
  const paint = (look: string): string =>
    colours
      ? look.replace(/(?<==)\w+/g, (role) => colours[roles.indexOf(role)] ?? role)
      : withoutColour(look);
  return byFace(LOOKS, paint);
}
