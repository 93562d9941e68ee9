import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BashOptions, TestBash } from "@keyline/testing";
import { asleep } from "./faults.ts";
import { startKeyline } from "./keyline.ts";

/** Where in `.bashrc` a tool stands, seen from keyline. */
export const ORDERS = ["before", "after"] as const;
export type Order = (typeof ORDERS)[number];

/** Code that loads fzf's keys and completion. An fzf before 0.48 has them in files. */
export const FZF = `eval "$(fzf --bash 2>/dev/null)"
[[ $(type -t __fzf_history__) ]] ||
  { source /usr/share/doc/fzf/examples/key-bindings.bash; source /usr/share/bash-completion/completions/fzf; }`;

/** Code that sources the stand-in for a tool, or `NAME.bash` of the folder `KEYLINE_TEST_TOOLS` if that has one. */
export function script(name: string): string {
  const published = join(process.env.KEYLINE_TEST_TOOLS ?? "/dev/null", `${name}.bash`);
  const own = fileURLToPath(
    new URL(`../../packages/bash/test/neighbours/stand-ins/${name}.bash`, import.meta.url),
  );
  return `source '${existsSync(published) ? published : own}'`;
}

/** Starts keyline with `code` on one side of it. `~/bin` is on `PATH`, and `~/log` is empty. */
export function startWith(order: Order, code: string, options: BashOptions = {}): Promise<TestBash> {
  const rc = `PATH=~/bin:$PATH\n${options.rc ?? ""}\n${order === "before" ? code : ""}`;
  const rcAfter = order === "after" ? code : "";
  return startKeyline({ ...options, rc, rcAfter, files: { log: "", ...options.files } });
}

/** The lines of `~/log`. */
export function logOf(shell: TestBash): string[] {
  return readFileSync(join(shell.home, "log"), "utf8").split("\n").slice(0, -1);
}

/** Waits until `text` is all that stands between the prompt `$ ` and the cursor. */
export function waitForLine(shell: TestBash, text: string): Promise<unknown> {
  return shell.waitFor(() => shell.beforeCursor().replace(/^\d+/, "") === `$ ${text}`, `the line ${text}`);
}

/** A command, a failing pipeline, an empty line, an abandoned line, and another command. */
export async function useBriefly(shell: TestBash): Promise<void> {
  for (const line of ["echo one", "false | sh -c 'exit 3'", ""]) await shell.run(line);
  shell.send("abandoned");
  await waitForLine(shell, "abandoned");
  await asleep(shell);
  shell.send("\x03");
  await waitForLine(shell, "");
  await shell.run("echo two");
}
