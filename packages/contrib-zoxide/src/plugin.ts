import {
  CompletionOrder,
  type CompletionRequest,
  type CompletionResult,
  completionSources,
  defineMessages,
  type Plugin,
  runLine,
  runOnTerminal,
  runProgram,
  shellWord,
  typingModes,
  UserError,
} from "@keyline/edit";

const messages = defineMessages("contrib-zoxide", {
  en: {
    missing: "{program} was not found. Install it, and put it on PATH.",
    none: "zoxide knows no such directory.",
  },
  ja: {
    missing: "{program} が見つかりません。インストールして PATH に加えてください。",
    none: "該当するディレクトリは zoxide に登録されていません。",
  },
});

/** Sets zoxide up, unless the user's rc file has: the first name is that of new versions, the second of old ones. */
const INITIALIZE = `builtin declare -F __zoxide_z || builtin declare -F _zoxide_hook ||
  { builtin type -P zoxide && builtin eval -- "$(command zoxide init bash)"; }`;

// C-z would stop the shell along with fzf.
const PICK = `FZF_DEFAULT_OPTS="--height 40% --reverse \${FZF_DEFAULT_OPTS-} --bind=ctrl-z:ignore" \\
  command zoxide query -i -- "$@"`;

/** `ble-import integration/zoxide`. */
export const zoxidePlugin: Plugin = {
  name: "zoxide",
  async setup(api) {
    const { editor, shell } = api;
    const say = api.messages(messages);
    const commands = api.option({
      name: "integration_zoxide_commands",
      type: "text",
      default: "z:zi",
      description:
        "The commands, separated by colons, whose arguments are completed from zoxide's directories.",
    });
    const has = async (program: string): Promise<boolean> =>
      (await shell.capture('builtin type -P -- "$1"', [program])).status === 0;
    /** The known directories that match `keywords`, best first. */
    const query = async (keywords: readonly string[], signal: AbortSignal): Promise<string[]> => {
      const { status, output } = await runProgram(shell, "zoxide", ["query", "--list", "--", ...keywords], {
        signal,
      });
      if (status === 127) throw new UserError(say("missing", { program: "zoxide" }));
      return output.split("\n").filter((path) => path !== "" && path !== shell.facts.directory);
    };
    const pick = async (keywords: readonly string[]): Promise<string | undefined> => {
      if ((await query(keywords, editor.signal)).length === 0) throw new UserError(say("none"));
      if (!(await has("fzf"))) throw new UserError(say("missing", { program: "fzf" }));
      const { status, output } = await runOnTerminal(editor, PICK, keywords, { raw: true });
      return status === 0 ? output.replace(/\n$/, "") || undefined : undefined;
    };

    api.widget(
      "zoxide-cd",
      "Changes to a directory chosen among zoxide's, and keeps the line. Its arguments are keywords.",
      async ({ args }) => {
        const path = await pick(args);
        if (path) runLine(api, `builtin cd -- ${shellWord(path)}`);
      },
    );
    api.widget(
      "zoxide-insert",
      "Inserts a directory chosen among zoxide's. Its arguments are keywords.",
      async ({ args }) => {
        const path = await pick(args);
        if (path) editor.insert(shellWord(path));
      },
    );
    for (const mode of typingModes(api.editor)) api.bind(mode, { "C-x j": "zoxide-cd" });

    const complete = async ({ context, prefix, signal }: CompletionRequest): Promise<CompletionResult> => {
      const earlier = context.words.slice(1, context.index);
      const keywords = [...earlier.map((word) => word.value ?? word.text), prefix].filter(Boolean);
      const from = earlier[0]?.from ?? context.from;
      if (prefix === "" && earlier.length > 0 && (await has("fzf"))) {
        const path = await pick(keywords);
        // The path takes the place of all keywords, which is more than a candidate may replace.
        const insert = path && shellWord(path);
        if (insert)
          editor.dispatch({
            changes: { from, to: editor.state.cursor, insert },
            cursor: from + insert.length,
          });
        return { candidates: [], exclusive: true };
      }
      const known = /^[~/.$]/.test(prefix) ? [] : await query(keywords, signal);
      const candidates = known.map((path) => ({
        text: shellWord(path),
        raw: true,
        display: path,
        suffix: "",
      }));
      const also = earlier.length === 0 ? (["directories"] as const) : [];
      return { candidates, from, matched: true, nosort: true, whole: true, exclusive: true, also };
    };
    api.contribute(
      completionSources,
      {
        name: "zoxide",
        complete(request) {
          const { role, words } = request.context;
          const ours = role === "argument" && commands.value.split(":").includes(words[0]?.value ?? ":");
          return ours ? complete(request) : undefined;
        },
      },
      CompletionOrder.command,
    );
    await shell.evaluate(INITIALIZE);
  },
};
