// Each setting that ble.sh's template and README show, and the screens that a few lines give with it.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { TestBash } from "@keyline/testing";
import { blesh, type Side, settle, start, WATCHED } from "./shells.ts";

/** One line of a settings file, and the runs of keys after each of which the screen is compared. */
export interface Setting {
  readonly line: string;
  readonly vi: boolean;
  readonly steps: readonly string[];
}

const SETTING = /^\s*(?:# ?)?((?:bleopt|ble-(?:bind|face|import|sabbrev)|bind) .*|ble-decode\/\S+)$/;
/** ble.sh itself refuses the first. The others show its own workings, or need a program, a file or a function that the examples only name. */
const LEFT_OUT = /menu_align=|debug|internal_|fzf|\$ \w|example|[A-Z]{4,}\b(?<!TAB|RET)[^=]*$|\\$/;

const keysOf = (text: string): string => [...text].map((key) => (key === " " ? "SP" : key)).join(" ");

const RUN = `${keysOf('echo "a" $USER; false')} RET`;
const RECALL = "up C-w";
const COMPLETE = `C-u ${keysOf("cat al")} TAB TAB`;

function stepsFor(line: string, vi: boolean): string[] {
  const [, keymap = "", key] = /^ble-bind (?:-m (\S+) )?-[fcxs] '?([^']+?)'? /.exec(line) ?? [];
  const abbreviation = /^ble-sabbrev (?:-\w )?'?([^=']+)/.exec(line)?.[1];
  if (abbreviation) return [`${keysOf(`: ${abbreviation}`)} SP`];
  if (key && !/^vi_[oxsc]|auto_/.test(keymap))
    return [`${keysOf("echo s")} ${keymap === "vi_nmap" ? "ESC" : ""} ${key}`];
  return vi ? [RUN, "up ESC b", "v"] : [RUN, RECALL, COMPLETE];
}

/** The settings, without those for faces, which are all tried on one line. */
export function settingCases(): Setting[] {
  const source = join(dirname(blesh ?? ""), "..");
  const texts = ["blerc.template", "README.md"].map((name) => readFileSync(join(source, name), "utf8"));
  const lines = texts.flatMap((text) => text.split("\n").flatMap((line) => SETTING.exec(line)?.[1] ?? []));
  const usable = [...new Set(lines.map((line) => line.replace(/ +# .*/, "").trim()))].filter(
    (line) =>
      !LEFT_OUT.test(line.replace(/'[^']*'|"[^"]*"/g, "")) &&
      !/^ble-face|^\S+ -[-Pdr]|^bleopt [^=]*$/.test(line),
  );
  return usable.map((line) => {
    const vi = /\bvi_|_vi_|vim/.test(line.replace("editor=vim", ""));
    return { line, vi, steps: stepsFor(line, vi) };
  });
}

/** The screen's text and the cursor. The rows under the line are taken as words, as the two space them differently. */
function picture(shell: TestBash): string {
  const { row, column } = shell.cursor();
  const rows = shell.lines().map((text) => text.trimEnd());
  const below = rows
    .slice(row + 1)
    .join(" ")
    .split(/\s+/)
    .filter(Boolean);
  return `${rows.slice(0, row + 1).join("\n")} [${column}] ${below.join(" ")}`;
}

/** What the screen shows after each step, in a shell that has only this setting. */
export async function screensWith(side: Side, { line, vi, steps }: Setting): Promise<string[]> {
  const imports = /^bleopt vim_(airline|surround|arpeggio)/.exec(line);
  const code = `setting() {\n${imports ? `ble-import vim-${imports[1]}` : ""}\n${line}\n}`;
  const hook = /emacs|vi_|vim/.test(line) ? `keymap_${vi ? "vi" : "emacs"}` : "complete";
  const late = hook !== "complete" || /menu|complete|sabbrev/.test(line);
  const blerc = `${code}\n${late ? `blehook/eval-after-load ${hook} ` : ""}setting`;
  const shell = await start(side, { ...WATCHED, rc: `${WATCHED.rc}\n${vi ? "set -o vi" : ""}`, blerc });
  try {
    const screens: string[] = [];
    await shell.waitFor("$");
    await settle(shell, 400);
    for (const step of steps) {
      for (const key of step.trim().split(/\s+/)) {
        shell.keys(key);
        if (side === "blesh" || key.length > 1)
          await settle(shell, key === "ESC" ? 600 : key.length > 2 ? 60 : 5);
      }
      await settle(shell, 400);
      screens.push(picture(shell));
    }
    return screens;
  } finally {
    await shell.close();
  }
}
