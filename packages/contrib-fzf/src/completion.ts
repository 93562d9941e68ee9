import {
  absolutePath,
  CompletionOrder,
  type CompletionRequest,
  type CompletionResult,
  completionSources,
  files,
  type Plugin,
  type PluginApi,
  shellWord,
  UserError,
} from "@keyline/edit";
import { asArgument, pick, walk } from "./finder.ts";
import { locateFzf } from "./initialize.ts";
import { messages } from "./messages.ts";

const KINDS = ["path", "file", "dir", "proc", "host", "var", "alias"] as const;
type Kind = (typeof KINDS)[number];

const COMMAND_KINDS: readonly (readonly [string, Kind])[] = [
  ["kill", "proc"],
  ["ssh", "host"],
  ["telnet", "host"],
  ["export", "var"],
  ["unset", "var"],
  ["printenv", "var"],
  ["unalias", "alias"],
];

// In all of this code, $1 is the command's name, $2 the query and $3 the folder to look in.
const PRELUDE = "_kl_finder=_fzf_comprun _kl_command=$1 _kl_query=$2\n";
const finder = (more = ""): string =>
  `_kl_fzf --reverse "\${FZF_COMPLETION_OPTS-} ${more}" --print0 --query="$_kl_query"`;

const LISTS = {
  proc: `command ps -eo pid,user,time,args | ${finder()} -m --header-lines=1`,
  var: `builtin compgen -v | command grep -v '^_k\\(eyline\\|l\\)_' | ${finder()} -m`,
  alias: `builtin compgen -a | ${finder()} -m`,
  host: `{
    command awk 'tolower($1) ~ /^host(name)?$/ { for (n = 2; n <= NF; n++) print $n }' \\
      <(command cat ~/.ssh/config ~/.ssh/config.d/* /etc/ssh/ssh_config)
    command awk '/^[^#|@]/ { gsub(/\\[|\\](:[0-9]+)?/, "", $1); gsub(/,/, "\\n", $1); print $1 }' ~/.ssh/known_hosts
    builtin compgen -A hostname
  } 2>/dev/null | command grep -v '[*?%!]' | command sort -u | ${finder()} +m`,
};

/** Runs the user's `_fzf_complete_COMMAND`, whose `_fzf_complete OPTIONS -- "$@"` reads the list. */
const CUSTOM = `_fzf_complete() {
  builtin local options
  options=()
  while (($#)) && [[ $1 != -- ]]; do options+=("$1"); builtin shift; done
  (($#)) || builtin eval "options=(\${options[0]-})"
  ${finder()} "\${options[@]}" | command tr '\\0' '\\n' |
    if builtin declare -F "_fzf_complete_\${_kl_command}_post" >/dev/null; then "_fzf_complete_\${_kl_command}_post"; else command cat; fi |
    command tr '\\n' '\\0'
}
COMP_WORDS=("\${@:4}") COMP_CWORD=$(($# - 4)) COMP_LINE=\${*:4}
COMP_POINT=\${#COMP_LINE}
"_fzf_complete_$1" "$1" "\${COMP_WORDS[-1]}" "\${COMP_WORDS[-2]}" || :`;

function pathsCode(kind: "path" | "file" | "dir"): string {
  const [own, options] = kind === "dir" ? ["dir", "+m"] : ["path", "-m"];
  const run = `${finder(`\${FZF_COMPLETION_${own.toUpperCase()}_OPTS-}`)} ${options}`;
  return `if builtin declare -F _fzf_compgen_${own} >/dev/null; then _fzf_compgen_${own} "$3" | ${run}
    else ${walk(kind, '"$3"', true)} | ${run} --read0; fi`;
}

/** `typed` with a leading `~` or variable replaced by its value. Nothing in it is run. */
async function expandStart({ shell }: PluginApi, typed: string): Promise<string> {
  const [start = "", bare, braced] = /^(?:~|\$(\w+)|\$\{(\w+)\})(?=\/|$)/.exec(typed) ?? [];
  if (!start) return typed;
  const [variable] = await shell.variables([bare ?? braced ?? "HOME"]);
  return (variable?.value ?? start) + typed.slice(start.length);
}

/** Picks under the deepest folder that `typed` names; the rest of it is the query. */
async function pickPaths(
  api: PluginApi,
  kind: "path" | "file" | "dir",
  command: string,
  typed: string,
): Promise<string[]> {
  const path = await expandStart(api, typed);
  let root = path;
  for (; root !== ""; root = root.replace(/[^/]*\/?$/, "")) {
    const stats = await files
      .seenBy(api.shell.facts)
      .stat(absolutePath(api.shell.facts.directory, root))
      .catch(() => undefined);
    if (stats?.isDirectory()) break;
  }
  const folder = asArgument(root.replace(/(.)\/+$/, "$1")) || ".";
  const chosen = await pick(api, PRELUDE + pathsCode(kind), [command, path.slice(root.length), folder]);
  return chosen.map((name) => asArgument(kind === "dir" ? name.replace(/\/?$/, "/") : name));
}

/** Lets the user choose, and gives the one candidate that stands for the choice. */
async function choose(
  api: PluginApi,
  kind: Kind | "custom",
  { context }: CompletionRequest,
  typed: string,
): Promise<CompletionResult> {
  const words = context.words.slice(0, context.index + 1).map((word) => word.value ?? word.text);
  const command = words[0]?.replace(/.*\//, "") ?? "";
  const user = kind === "host" ? typed.slice(0, typed.indexOf("@") + 1) : "";
  let chosen: string[];
  if (kind === "path" || kind === "file" || kind === "dir")
    chosen = await pickPaths(api, kind, command, typed);
  else {
    const code = PRELUDE + (kind === "custom" ? CUSTOM : LISTS[kind]);
    chosen = await pick(api, code, [command, typed.slice(user.length), "", ...words]);
  }
  if (kind === "proc") chosen = chosen.map((row) => row.trim().replace(/\s.*/s, ""));
  const text = chosen.map((name) => shellWord(user + name)).join(" ");
  const candidates = text ? [{ text, raw: true, suffix: kind === "dir" ? "" : " " }] : [];
  return { candidates, matched: true, exclusive: true };
}

/** `ble-import integration/fzf-completion`. */
export const completionPlugin: Plugin = {
  name: "fzf-completion",
  async setup(api) {
    const { editor, shell } = api;
    const say = api.messages(messages);
    const commands = new Map(COMMAND_KINDS);
    const kindNamed = (widget: string, name: string): Kind => {
      const kind = KINDS.find((known) => known === name);
      if (!kind) throw new UserError(say("unknownKind", { widget, name, known: KINDS.join(", ") }));
      return kind;
    };
    const kindFor = async ({ context }: CompletionRequest): Promise<Kind | "custom"> => {
      const command = context.words[0]?.value?.replace(/.*\//, "") ?? "";
      if (context.role !== "argument") return "path";
      const known = commands.get(command);
      const [custom] = await shell.commandKinds([`_fzf_complete_${command}`]);
      if (!known && custom === "function") return "custom";
      const [folders] = await shell.variables(["FZF_COMPLETION_DIR_COMMANDS"]);
      return known ?? ((folders?.value ?? "cd pushd rmdir").split(/\s+/).includes(command) ? "dir" : "path");
    };

    api.contribute(
      completionSources,
      {
        name: "fzf",
        async complete(request) {
          const trigger = (await shell.variables(["FZF_COMPLETION_TRIGGER"]))[0]?.value ?? "**";
          const { prefix, context, text, cursor } = request;
          const triggered = text.slice(context.from, cursor).endsWith(trigger) && prefix.endsWith(trigger);
          if (!triggered || (trigger === "" && context.role !== "argument")) return undefined;
          return choose(
            api,
            await kindFor(request),
            request,
            prefix.slice(0, prefix.length - trigger.length),
          );
        },
      },
      CompletionOrder.trigger,
    );
    for (const kind of [undefined, ...KINDS]) {
      const name = kind ? `fzf-${kind}` : "fzf";
      api.contribute(completionSources, {
        name: `${name}-widget`,
        context: name,
        complete: async (request) => choose(api, kind ?? (await kindFor(request)), request, request.prefix),
      });
    }
    api.widget(
      "fzf-complete",
      "Completes with fzf as `**` does. An argument says what: `path`, `file`, `dir`, `proc`, `host`, `var` or `alias`.",
      ({ args: [name] }) =>
        editor.call("complete", {
          args: [`context=fzf${name ? `-${kindNamed("fzf-complete", name)}` : ""}`],
        }),
    );
    api.command("_fzf_setup_completion", ({ args: [name = "", ...names] }) => {
      const kind = kindNamed("_fzf_setup_completion", name);
      for (const command of names) commands.set(command, kind);
      return {};
    });
    // The user's completers call it at every Tab. Without the trigger it offers nothing.
    api.command("_fzf_complete", () => ({}));
    await locateFzf(api);
  },
};
