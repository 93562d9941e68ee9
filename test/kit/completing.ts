import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { completionPlugin, dabbrevPlugin, suggestionsPlugin } from "@keyline/complete";
import { encodeText, readlineVariables } from "@keyline/edit";
import { startEditor } from "@keyline/testing";
import { onTestFinished } from "vitest";

/** A folder with `names`: `a/` is a directory, `a*` an executable, and `a -> b` a link. */
export function folderWith(names) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "keyline-complete-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const entry of names) {
    const [name, target] = entry.split(" -> ");
    const file = Buffer.from(encodeText(path.join(folder, name.replace(/\*$/, ""))));
    fs.mkdirSync(name.endsWith("/") ? file : path.dirname(path.join(folder, name)), { recursive: true });
    if (target) fs.symlinkSync(target, file);
    else if (!name.endsWith("/")) fs.writeFileSync(file, "", { mode: name.endsWith("*") ? 0o755 : 0o644 });
  }
  return folder;
}

/** An editor with completion, in a folder of `files` that is also `HOME`, and whose `bin` is the `PATH`. */
export async function startCompleting({ files = [], readline = {}, shopt = [], aliases = {}, ...rest } = {}) {
  const folder = folderWith(files);
  const settings = {
    name: "settings",
    setup: (api) => void api.contribute(readlineVariables, new Map(Object.entries(readline))),
  };
  const test = await startEditor({
    ...rest,
    plugins: [suggestionsPlugin, completionPlugin, dabbrevPlugin, settings, ...(rest.plugins ?? [])],
    variables: { HOME: folder, PATH: `${folder}/bin`, ...rest.variables },
    facts: {
      directory: folder,
      options: new Set(["interactive_comments", "force_fignore", ...shopt]),
      aliases: new Map(Object.entries(aliases)),
    },
  });
  onTestFinished(() => test.close());
  return Object.assign(test, { folder });
}

/** A plug-in that only contributes `value` to `point`. */
export function contributing(point, value, order = 0) {
  return { name: `${point.id}-${value.name}`, setup: (api) => void api.contribute(point, value, order) };
}

/** The rows of the screen that hold anything. */
export const rows = (test) =>
  test
    .text()
    .split("\n")
    .map((row) => row.trimEnd())
    .filter(Boolean);

/** For a start-up file: Ctrl-T writes down the line, with a bar at the cursor, and empties it. */
export const REPORT = `
_report() { printf '%s|%s\\0' "\${READLINE_LINE:0:READLINE_POINT}" "\${READLINE_LINE:READLINE_POINT}" >>~/.lines; READLINE_LINE=; }
: >~/.lines; bind -x '"\\C-t": _report'`;

/** The line that each of `inputs`, followed by `ending`, leaves in a `shell` that has read {@link REPORT}, by input. */
export async function linesAfterKeys(shell, inputs, ending = "\x14") {
  const lines = () => fs.readFileSync(`${shell.home}/.lines`, "utf8").split("\0").slice(0, -1);
  const { length } = lines();
  for (const [n, input] of inputs.entries()) {
    shell.send(input + ending);
    await shell.waitFor(() => lines().length > length + n, input);
    await shell.waitForPrompt();
  }
  return Object.fromEntries(inputs.map((input, n) => [input, lines()[length + n]]));
}
