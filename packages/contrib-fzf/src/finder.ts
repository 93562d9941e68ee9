import { type PluginApi, runOnTerminal, UserError } from "@keyline/edit";
import { locateFzf } from "./initialize.ts";
import { messages } from "./messages.ts";

/** fzf's statuses for a choice, for no match, and for Escape or `C-c`. */
const ORDINARY = [0, 1, 130];

/**
 * Defines `_kl_fzf OURS THEIRS ARGUMENT...`. Options count in this order: OURS, `FZF_DEFAULT_OPTS_FILE`,
 * `FZF_DEFAULT_OPTS`, THEIRS, and the arguments. `C-z` would stop the shell along with fzf.
 */
export const FINDER = `_kl_fzf() {
  builtin local file=
  [[ ! -r \${FZF_DEFAULT_OPTS_FILE-} ]] || file=$(<"$FZF_DEFAULT_OPTS_FILE")
  builtin local -x FZF_DEFAULT_OPTS="--height \${FZF_TMUX_HEIGHT:-40%} --bind=ctrl-z:ignore $1
$file
\${FZF_DEFAULT_OPTS-} $2" FZF_DEFAULT_OPTS_FILE=
  builtin shift 2
  if [[ -n \${_kl_finder-} ]] && builtin declare -F -- "$_kl_finder" >/dev/null; then
    "$_kl_finder" \${_kl_command+"$_kl_command"} "$@"
  elif [[ -n \${TMUX_PANE-} && (\${FZF_TMUX:-0} != 0 || -n \${FZF_TMUX_OPTS-}) ]] && builtin hash fzf-tmux 2>/dev/null; then
    command fzf-tmux \${FZF_TMUX_OPTS:--d\${FZF_TMUX_HEIGHT:-40%}} -- "$@"
  else
    command fzf "$@"
  fi
}
`;

/** Shell code that lists the `kind` of names under the folder `root`, which is shell code too, each ended by NUL. */
export function walk(kind: "path" | "file" | "dir", root: string, hidden: boolean): string {
  const skipped = hidden ? "-name .git -o -name .hg -o -name .svn" : "-name '.*'";
  const test = { path: "", file: "! -type d", dir: "-type d" }[kind];
  return `command find -L ${root} -mindepth 1 \\( ${skipped} -o -name node_modules \\) -prune -o ${test} -print0 2>/dev/null |
    if [[ ${root} == . ]]; then command cut -z -b3- 2>/dev/null || command cat; else command cat; fi`;
}

/** Whether the shell can run fzf. */
export async function hasFzf(api: PluginApi): Promise<boolean> {
  await locateFzf(api);
  return (await api.shell.capture("builtin type -P fzf")).status === 0;
}

/**
 * Runs `code`, which calls `_kl_fzf` with `--print0`, on the terminal, and gives what was chosen: nothing
 * when the user left. Throws a `UserError` when fzf is missing or fails.
 */
export async function pick(
  api: PluginApi,
  code: string,
  args: readonly string[] = [],
  input?: string,
): Promise<string[]> {
  const say = api.messages(messages);
  if (!(await hasFzf(api))) throw new UserError(say("missing"));
  const { status, output } = await runOnTerminal(api.editor, FINDER + code, args, { input, raw: true });
  if (!ORDINARY.includes(status)) throw new UserError(say("failed", { status }));
  return status === 0 ? output.split("\0").filter((item) => item !== "") : [];
}

/** A path as an argument: without a needless `./`, and with one where it would look like an option. */
export function asArgument(path: string): string {
  return path.replace(/^(\.\/)?(-?)/, (_, _dot, dash) => (dash ? "./-" : ""));
}
