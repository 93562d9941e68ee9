import { type CommandKind, StandaloneShell } from "@keyline/edit";
import { HOME } from "./page-files.ts";

const BUILTINS =
  `. : [ alias bg bind break builtin cd command continue declare echo eval exec exit export false
  fg getopts help history jobs kill let local mapfile popd printf pushd pwd read readonly return set shift shopt source
  test trap true type ulimit umask unalias unset wait`.split(/\s+/);

const HISTORY = [
  'for f in *.png; do mv "$f" "${f%.png}-old.png"; done',
  "grep -rn 'TODO' src | sort | head -n 20",
  'git commit -m "Fix the build" && git push',
];

/** A shell that knows the names of Bash's builtins, and can run nothing. */
export class PageShell extends StandaloneShell {
  constructor() {
    const environment = { TERM: "xterm-256color", COLORTERM: "truecolor", HOME, PATH: "/bin", USER: "you" };
    super({ history: HISTORY, environment, facts: { directory: HOME } });
  }

  override async commandKinds(names: readonly string[]): Promise<(CommandKind | undefined)[]> {
    return names.map((name) => (BUILTINS.includes(name) ? "builtin" : undefined));
  }

  override async names(action: string, prefix = ""): Promise<string[]> {
    if (action !== "builtin" && action !== "command") return super.names(action, prefix);
    return BUILTINS.filter((name) => name.startsWith(prefix));
  }
}
