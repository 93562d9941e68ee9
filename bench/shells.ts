import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { distPath } from "../packages/cli/src/installation.ts";

export type ShellName = "Readline" | "fish" | "fish 4" | "zsh" | "ble.sh" | "keyline";

/** One contender, set up as its users would with default settings. */
export interface Shell {
  readonly name: ShellName;
  readonly command: readonly string[];
  /** Why it cannot take part, if so. */
  readonly missing: string | undefined;
  /** The key that runs a buffer of several lines. */
  readonly runKey: string;
  /** The files of its home folder. `bashrc` is more set-up for those that are Bash, and `settings` for keyline. */
  home(history: readonly string[], bashrc: string, settings: string): Record<string, string>;
}

export const PROMPT = "bench> ";

/** More than any scenario has, so that no shell drops entries. */
const HISTORY_LIMIT = 3_000_000;
const ZSH_PLUGINS = ["zsh-autosuggestions", "zsh-syntax-highlighting"];
const SHARE = ["/usr/share", "/usr/share/zsh/plugins", "/usr/local/share", "/opt/homebrew/share"];

const lines = (items: readonly string[]): string => `${items.join("\n")}\n`;

function absent(command: string): string | undefined {
  const found = (process.env.PATH ?? "").split(":").some((folder) => existsSync(`${folder}/${command}`));
  return found ? undefined : `install ${command}`;
}

function bash(name: ShellName, script?: string): Shell {
  return {
    name,
    command: [process.env.KEYLINE_TEST_BASH || "bash", "--noprofile", "-i"],
    missing: undefined,
    runKey: "\n",
    home: (history, bashrc, settings) => ({
      ".bashrc": lines([
        `PS1='${PROMPT}' HISTSIZE=${HISTORY_LIMIT} HISTFILESIZE=${HISTORY_LIMIT}`,
        bashrc,
        script ? `source '${script.replaceAll("'", "'\\''")}'` : "",
      ]),
      ".blerc": name === "keyline" ? settings : "",
      // The others list candidates at the first Tab.
      ".inputrc": script ? "" : "set show-all-if-ambiguous on\n",
      ".bash_history": lines(history),
      ".hushlogin": "",
      ".cache/.keep": "",
    }),
  };
}

const fish: Shell = {
  name: "fish",
  command: ["fish", "-i"],
  missing: absent("fish"),
  runKey: "\r",
  home: (history) => ({
    ".config/fish/config.fish": lines(["set fish_greeting", `function fish_prompt; printf '${PROMPT}'; end`]),
    ".local/share/fish/fish_history": lines(history.map((cmd, i) => `- cmd: ${cmd}\n  when: ${1.6e9 + i}`)),
    // Without these folders fish reads every manual page in the background.
    ".local/share/fish/generated_completions/.keep": "",
    ".cache/fish/generated_completions/.keep": "",
  }),
};

const fish4 = resolve(process.env.INIT_CWD ?? ".", process.env.FISH4 ?? "");

const zshPlugins = ZSH_PLUGINS.map((name) =>
  SHARE.map((share) => `${share}/${name}/${name}.zsh`).find(existsSync),
);

const zsh: Shell = {
  name: "zsh",
  command: ["zsh", "-i"],
  missing: absent("zsh") ?? (zshPlugins.every(Boolean) ? undefined : `install ${ZSH_PLUGINS.join(" and ")}`),
  runKey: "\r",
  home: (history) => ({
    ".zshrc": lines([
      `PS1='${PROMPT}' HISTFILE=~/.zsh_history HISTSIZE=${HISTORY_LIMIT} SAVEHIST=${HISTORY_LIMIT}`,
      "bindkey -e",
      ...zshPlugins.map((file) => `source ${file}`),
    ]),
    ".zsh_history": lines(history),
  }),
};

const blesh = resolve(process.env.INIT_CWD ?? ".", process.env.BLESH ?? "");

export const shells: readonly Shell[] = [
  bash("Readline"),
  fish,
  {
    ...fish,
    name: "fish 4",
    command: [fish4, "-i"],
    missing: process.env.FISH4 && existsSync(fish4) ? undefined : "set FISH4 to the path of a fish 4",
  },
  zsh,
  {
    ...bash("ble.sh", blesh),
    missing: process.env.BLESH && existsSync(blesh) ? undefined : "set BLESH to the path of a built ble.sh",
  },
  bash("keyline", distPath("keyline.bash")),
];
