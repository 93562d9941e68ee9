import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import type { Scenario } from "./figures.ts";
import { Session } from "./session.ts";
import type { Shell } from "./shells.ts";

/** They differ from the first letter of their second word on, and no newer entry starts like them. */
export const OLDEST_ENTRIES = [..."abcdefghij"].map((letter) => `printf ${letter}-long-ago`);
export const NEWEST_ENTRY = "echo newest entry";
/** Finds the names of the files in `many/`. */
export const FILE_NAME = /[a-z]\d{6}\.txt/g;

const COMMANDS = [
  "git commit -m change",
  "ls -l src/module",
  "grep -rn name",
  "cd projects/app",
  "make target",
];

function history(size: number): string[] {
  const length = size - OLDEST_ENTRIES.length - 1;
  const middle = Array.from({ length }, (_, n) => `${COMMANDS[n % COMMANDS.length]}${n}`);
  return OLDEST_ENTRIES.concat(middle, NEWEST_ENTRY);
}

/** The temporary folder of one run: a home for each shell, which keeps its caches, and the files to complete. */
export class Workload {
  private readonly root = mkdtempSync(join(tmpdir(), "keyline-bench-"));

  constructor() {
    // PSS splits shared pages, so a helper on this process's own binary would seem to need only half of it.
    mkdirSync(join(this.root, "bin"));
    copyFileSync(process.execPath, join(this.root, "bin/node"));
  }

  /** Runs one round of `scenario` in a new `shell`, on a fresh copy of the same history. */
  run(shell: Shell, scenario: Omit<Scenario, "id" | "figures">): Promise<number | number[]> {
    const home = join(this.root, shell.name.replace(" ", "-"));
    const files = shell.home(
      history(scenario.history ?? 1000),
      scenario.bashrc ?? "",
      scenario.settings ?? "",
    );
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(home, name)), { recursive: true });
      writeFileSync(join(home, name), text);
    }
    const runtime = join(home, "run");
    mkdirSync(runtime, { recursive: true, mode: 0o700 });
    const PATH = [join(this.root, "bin"), process.env.PATH].join(delimiter);
    const env = { HOME: home, XDG_RUNTIME_DIR: runtime, USER: process.env.USER ?? "bench", PATH };
    return Session.run(shell, this.workingFolder(scenario.files ?? 0), env, scenario.measure);
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  private workingFolder(files: number): string {
    const folder = join(this.root, `work-${files}`);
    if (existsSync(folder)) return folder;
    mkdirSync(join(folder, "many"), { recursive: true });
    for (let n = 0; n < files; n++) {
      const name = `${String.fromCharCode(97 + (n % 26))}${String(n).padStart(6, "0")}.txt`;
      writeFileSync(join(folder, "many", name), "");
    }
    return folder;
  }
}
