import { type CommandKind, StandaloneShell } from "@keyline/edit";

const words = (text: string): string[] => text.split(/\s+/);

const BUILTINS =
  words(`. : [ alias bg bind break builtin cd command continue declare echo eval exec exit export false
  fg getopts help history jobs kill let local mapfile popd printf pushd pwd read readonly return set shift shopt source
  test trap true type ulimit umask unalias unset wait`);

const PROGRAMS =
  words(`apt awk basename bash cargo cat chmod chown clear cp curl cut date df diff dirname docker du
  env find gcc git go grep gzip head jq kubectl less ln ls make man mkdir mv nano node npm ping ps python3 rm rmdir
  rsync scp sed seq sh sleep sort ssh sudo systemctl tail tar tee top touch tr uniq vi vim wc wget which xargs`);

const HISTORY = [
  'for f in *.png; do mv "$f" "${f%.png}-old.png"; done',
  "grep -rn 'TODO' src | sort | head -n 20",
  'git commit -m "Fix the build" && git push',
];

/** A shell that knows the names of common commands, and can run none. */
export class PageShell extends StandaloneShell {
  constructor() {
    const environment = { TERM: "xterm-256color", COLORTERM: "truecolor", HOME: "/home/you", USER: "you" };
    super({ history: HISTORY, environment, facts: { directory: environment.HOME } });
  }

  // Programs are looked for on the disk, which a page lacks. So they pass for functions.
  override async commandKinds(names: readonly string[]): Promise<(CommandKind | undefined)[]> {
    return names.map((name) => {
      if (BUILTINS.includes(name)) return "builtin";
      return PROGRAMS.includes(name) ? "function" : undefined;
    });
  }

  override async names(action: string, prefix = ""): Promise<string[]> {
    const known = { builtin: BUILTINS, function: PROGRAMS, command: [...BUILTINS, ...PROGRAMS] }[action];
    return known?.filter((name) => name.startsWith(prefix)) ?? super.names(action, prefix);
  }
}
