import { type Bindings, type Plugin, runProgram, shellWord, typingModes, UserError } from "@keyline/edit";
import { asArgument, FINDER, pick } from "./finder.ts";
import { locateFzf } from "./initialize.ts";
import { bindInEveryMode } from "./keys.ts";
import { messages } from "./messages.ts";

/** What a picker lists, as rows of a value, a tab and what is shown; and the preview of the value `{1}`. */
interface Picker {
  readonly list: string;
  readonly preview: string;
}

const LOG = "git log --color=always --oneline --graph --decorate -n 200 --end-of-options {1} --";
const SHOW = "git show --color=always --stat --patch --end-of-options {1} --";
const refs = (patterns: string, name = "%(refname:short)"): string =>
  `git for-each-ref --color=always --sort=-creatordate --format='${name}%09%(color:yellow)${name} %(color:green)%(creatordate:relative)%(color:reset) %(subject)' ${patterns}`;
const commits = (command: string, name: string, subject: string): string =>
  `git ${command} --color=always --no-show-signature --format='${name}%x09%C(yellow)${name} %C(green)%as%C(auto)%d%C(reset) ${subject}'`;

/** Each is on the key of its first letter. */
const PICKERS: Readonly<Record<string, Picker>> = {
  files: {
    // The NUL-separated names have no value in front.
    list: "git ls-files -z --cached --others --exclude-standard",
    preview: "git --literal-pathspecs diff --color=always --no-ext-diff -- {}; head -n 500 -- {}",
  },
  branches: { list: refs("refs/heads refs/remotes"), preview: LOG },
  tags: { list: refs("refs/tags"), preview: SHOW },
  hashes: { list: commits("log", "%h", "%s (%an)"), preview: SHOW },
  remotes: {
    list: `git remote -v | command awk '$NF == "(fetch)" { print $1 "\\t" $1 "  " $2 }'`,
    preview: "git log --color=always --oneline --graph --decorate -n 200 --remotes={1}",
  },
  stashes: { list: commits("stash list", "%gd", "%gs"), preview: SHOW },
  lreflogs: { list: commits("reflog", "%gd", "%gs"), preview: SHOW },
  each_ref: { list: refs("", "%(refname)"), preview: LOG },
};

/** Shell code that prints the values chosen in the picker `name`, each followed by `end`. */
function codeOf(name: string, { list, preview }: Picker, end: "\\0" | "\\n"): string {
  const fields = name === "files" ? "--read0" : "--ansi --delimiter='\\t' --with-nth=2.. --tiebreak=index";
  const value = name === "files" ? "$row" : `\${row%%$'\\t'*}`;
  return `_kl_finder=_fzf_git_fzf
command ${list} | _kl_fzf "--reverse --height=50%" "" -m --print0 --prompt='${name}> ' --preview='${preview}' ${fields} "$@" |
  while IFS= builtin read -r -d '' row; do builtin printf '%s${end}' "${value}"; done
builtin exit "\${PIPESTATUS[1]}"`;
}

/** `ble-import integration/fzf-git`. `_ble_contrib_fzf_git_config` says how the pickers are reached. */
export const gitPlugin: Plugin = {
  name: "fzf-git",
  async setup(api) {
    const { editor, shell } = api;
    const say = api.messages(messages);
    const names = Object.keys(PICKERS);
    const choose = async (name: string): Promise<string> => {
      const picker = Object.hasOwn(PICKERS, name) ? PICKERS[name] : undefined;
      if (!picker)
        throw new UserError(say("unknownKind", { widget: "fzf-git", name, known: names.join(", ") }));
      const { status } = await runProgram(shell, "git", ["rev-parse", "--git-dir"]);
      if (status !== 0) throw new UserError(say("noRepository"));
      const chosen = await pick(api, codeOf(name, picker, "\\0"));
      return chosen.map((value) => shellWord(name === "files" ? asArgument(value) : value)).join(" ");
    };
    api.widget(
      "fzf-git",
      "Inserts what is chosen with fzf among the `files`, `branches`, `tags`, `hashes`, `remotes`, `stashes`, `lreflogs` or `each_ref` of the Git repository.",
      async ({ args: [name = ""] }) => editor.insert(await choose(name)),
    );
    api.widget(
      "fzf-git-abbreviation",
      "Replaces a word such as `gb` before the cursor by what is chosen in that Git picker. After any other word, the key's next binding runs.",
      ({ keys }) => {
        const { text, cursor } = editor.state;
        const letter = /(?:^|\s)g(\w)$/.exec(text.slice(Math.max(0, cursor - 3), cursor))?.[1];
        const name = letter && names.find((known) => known.startsWith(letter));
        if (!name) return false;
        return choose(name).then((chosen) => {
          const insert = (chosen || `g${letter}`) + (keys.at(-1)?.text ?? "");
          editor.dispatch({
            changes: { from: cursor - 2, to: cursor, insert },
            cursor: cursor - 2 + insert.length,
          });
        });
      },
    );

    const [config] = await shell.variables(["_ble_contrib_fzf_git_config"]);
    const ways = (config?.value ?? "key-binding").split(":");
    if (ways.includes("key-binding") || ways.includes("original")) {
      const bindings: Bindings = Object.fromEntries(
        names.map((name) => [`C-g C-${name[0]}`, { widget: "fzf-git", args: [name] }]),
      );
      bindInEveryMode(api, bindings, ["insert"]);
      // C-g alone only rings the bell, so the second key may take its time.
      for (const keymap of typingModes(api.editor).map((name) => editor.keymaps.get(name))) {
        if (keymap.timeout(["C-g"]) !== undefined) continue;
        keymap.setTimeout(["C-g"], -1);
        api.onDispose(() => keymap.setTimeout(["C-g"], undefined));
      }
    }
    if (ways.includes("sabbrev")) bindInEveryMode(api, { SP: "fzf-git-abbreviation" }, ["insert"]);
    for (const [name, picker] of Object.entries(PICKERS)) {
      const code = `(${FINDER}${codeOf(name, picker, "\\n")})`;
      const commands = [`_fzf_git_${name}`, ...(ways.includes("old-functions") ? [`g${name[0]}`] : [])];
      for (const command of commands) api.command(command, ({ args }) => ({ run: { code, args } }));
    }
    await locateFzf(api);
    if (ways.includes("arpeggio")) {
      // Delayed, because an import waits until every plug-in is set up.
      const chords = names.map((name) => `ble/lib/vim-arpeggio.sh/bind -f g${name[0]} 'fzf-git ${name}'`);
      await shell.evaluate('ble-import -d vim-arpeggio -C "$1"', [chords.join("\n")]);
    }
  },
};
