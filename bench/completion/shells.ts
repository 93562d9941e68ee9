import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { shellWord } from "@keyline/edit";
import { spawnBash, type TestBash } from "@keyline/testing";
import { distPath } from "../../packages/cli/src/installation.ts";
import { cpuDuring } from "../processes.ts";
import { type Line, type Offer, wantedAmong } from "./lines.ts";
import type { Project } from "./project.ts";

export const BASH_COMPLETION = "/usr/share/bash-completion/bash_completion";
/** Enough for the longest list. */
const ROWS = 900;
/** A shell that has been quiet for so many spells of `SPELL` milliseconds has said all that it will. */
const QUIET_SPELLS = 6;
const SPELL = 100;

/** A shell that can be asked what it offers. */
export interface Contender {
  offers(line: Line): Promise<Offer[]>;
  close(): Promise<void>;
}

function startBash({ folder, env }: Project, keyline: string | false): Promise<TestBash> {
  // The start-up files are in a home of the shell's own, which it then leaves for the project's.
  const { HOME = "", ...others } = env;
  return spawnBash({
    keyline,
    cwd: folder,
    env: others,
    columns: 160,
    rows: ROWS,
    // These make both shells list one candidate a row. They change nothing in what is offered.
    rcAfter: keyline
      ? `bleopt complete_menu_style=desc menu_desc_multicolumn_width= complete_menu_maxlines=${ROWS}`
      : "bind 'set completion-display-width 0'; bind 'set completion-query-items 0'; bind 'set page-completions off'",
    rc: `HOME=${shellWord(HOME)}; source ${BASH_COMPLETION}`,
  });
}

/** The candidates in the rows under the first. In keyline's menu, a lone `(kind)` is no description. */
function offersOn(bash: TestBash): Offer[] {
  return bash
    .lines()
    .slice(1)
    .flatMap((row) => {
      const [, word, text = ""] = /^(\S+)(?: {2,}(.*?))? *$/.exec(row) ?? [];
      return word ? { word, description: /^\(\w+\)$/.test(text) ? "" : text } : [];
    });
}

/** Bash with bash-completion. What `M-?` lists is read from the screen. */
export async function plainBash(project: Project): Promise<Contender> {
  const bash = await startBash(project, false);
  let count = 0;
  return {
    async offers({ typed }) {
      const mark = `listed-${++count}`;
      bash.send(`\x15\x0c${typed}\x1b?\x15${mark}`);
      await bash.waitFor(() => bash.beforeCursor().endsWith(mark));
      return offersOn(bash);
    },
    close: () => bash.close(),
  };
}

/** keyline with its default settings, on bash-completion. What `M-?` lists is read from the screen. */
export async function keyline(project: Project): Promise<Contender> {
  const bash = await startBash(project, distPath("keyline.bash"));
  return {
    async offers(line) {
      bash.send(`\x07\x01\x0b\x0c${line.typed}`);
      await bash.waitFor(() => bash.beforeCursor() === `$ ${line.typed}` && !bash.lines()[1]?.trim());
      bash.send("\x1b?");
      for (let quiet = 0; quiet < QUIET_SPELLS && !wantedAmong(offersOn(bash), line)?.description; ) {
        const before = bash.text();
        const busy = (await cpuDuring(bash.pid, SPELL)) > 1 || bash.text() !== before;
        quiet = busy || bash.lines()[1]?.startsWith("Completing") ? 0 : quiet + 1;
      }
      return offersOn(bash);
    },
    close: () => bash.close(),
  };
}

/** fish, with the completions that it generates from the manual pages of `commands`, as it does at its first start. */
export function fish(
  { home, folder, env }: Project,
  program: string,
  commands: readonly string[],
): Contender {
  const generated = join(home, ".cache/fish/generated_completions");
  mkdirSync(generated, { recursive: true });
  const pages = spawnSync("man", ["-w", ...commands], { env, encoding: "utf8" })
    .stdout.split("\n")
    .filter(Boolean);
  const generate = "status get-file tools/create_manpage_completions.py | python3 -B - --directory $argv";
  execFileSync(program, ["-c", generate, "--", generated, ...pages], { env, stdio: "ignore" });
  return {
    async offers({ typed }) {
      const { stdout } = spawnSync(program, ["-c", "complete -C $argv[1]", "--", typed], {
        cwd: folder,
        env,
        encoding: "utf8",
      });
      return stdout.split("\n").map((row) => {
        const [word = "", description = ""] = row.split("\t");
        return { word, description };
      });
    },
    close: async () => {},
  };
}
