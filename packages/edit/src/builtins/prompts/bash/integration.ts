import { charsetOf } from "../../../core/host/charset.ts";
import { isSubprompt } from "../../../core/host/line.ts";
import type { Shell } from "../../../core/host/shell.ts";
import { LineOrder, SceneOrder } from "../../../core/plugins/orders.ts";
import type { PluginApi } from "../../../core/plugins/plugin.ts";
import { sceneFilters } from "../../../core/view/parts.ts";
import { latin1 } from "../../../system/latin1.ts";
import { hostName } from "../../../system/platform.ts";
import { environmentOf } from "../../../system/process.ts";

/** VS Code's 633 does the work of 133. */
const SENDS_MARKS = /(?:\]|\b)[16]33;[A-DP]/;
const SENDS_DIRECTORY = /\]7;|\b7;file:/;
/** How many calls deep functions are searched. */
const DEPTH = 3;

const mark = (what: string): string => `\x1b]133;${what}\x07`;

/** `code` and the text of the functions that it calls. */
async function withCallees(shell: Shell, code: string): Promise<string> {
  const seen = new Set<string>();
  let all = code;
  for (let depth = 0, text = code; depth < DEPTH; depth++) {
    const words = new Set(text.match(/[A-Za-z_][\w:./-]*/g));
    // Atuin sends marks only under its proxy, and then the prompt has some too.
    const names = [...words].filter(
      (word) =>
        !seen.has(word) &&
        !shell.bash?.isPrivate(word) &&
        !/^(__atuin_osc133|PROMPT_COMMAND$|dev\/null$)/.test(word),
    );
    if (names.length === 0) break;
    for (const name of names) seen.add(name);
    text = (await shell.capture('builtin declare -f -- "$@"', names)).output;
    all += text;
  }
  return all;
}

function fileUrl(shell: Shell): string {
  const bytes = latin1(charsetOf(shell).encode(shell.facts.directory));
  const encode = (byte: string): string =>
    `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return `file://${hostName().replace(/[^\w.-]/g, "")}${bytes.replace(/[^\w/.~-]/g, encode)}`;
}

/** Tells the terminal where prompts, commands and output are (OSC 133), and the directory (OSC 7). */
export function setUpIntegration(api: PluginApi): void {
  const { editor, shell } = api;
  const { display } = editor;
  const option = (name: string, what: string): { readonly value: string } =>
    api.option({
      name,
      type: ["auto", "1", ""],
      default: "auto",
      description: `${what} \`auto\` leaves that to the terminal's own script where one is loaded; \`1\` always does it.`,
    });
  const marks = option(
    "term_prompt_marks",
    "Marks prompts, commands and their output for the terminal (OSC 133).",
  );
  const directory = option("term_report_directory", "Tells the terminal the working directory (OSC 7).");

  const foreign = { code: "", marks: false, directory: false };
  let marking = false;
  let running = false;
  api.keep("terminal-marks", {
    save: () => ({ running }),
    restore: (saved) => {
      ({ running } = saved);
    },
  });
  api.on(
    "prompt",
    async ({ prompt }) => {
      const { variables, status } = shell.facts;
      if (running) display.write(mark(`D;${status}`));
      running = false;
      // These print such sequences, or take them for a part of the prompt.
      const unfit =
        /^(linux|vt\d|cons|sun|eterm|$)/.test(variables.get("TERM") ?? "") || environmentOf(shell).MC_SID;
      const automatic = !unfit && !display.dumb;
      const code = shell.bash?.promptCode() ?? "";
      if (automatic && code !== foreign.code && (marks.value === "auto" || directory.value === "auto")) {
        const text = await withCallees(shell, code);
        Object.assign(foreign, {
          code,
          marks: SENDS_MARKS.test(text),
          directory: SENDS_DIRECTORY.test(text),
        });
      }
      const ours = (value: string, theirs: boolean): boolean =>
        value === "auto" ? automatic && !theirs : value !== "";
      marking = ours(marks.value, foreign.marks || SENDS_MARKS.test(prompt));
      if (ours(directory.value, foreign.directory || SENDS_DIRECTORY.test(prompt)) && shell.facts.directory) {
        display.write(`\x1b]7;${fileUrl(shell)}\x07`);
      }
    },
    LineOrder.terminalMarks,
  );
  api.contribute(
    sceneFilters,
    (scene) =>
      marking && !isSubprompt(editor.request)
        ? { ...scene, prompt: mark("A") + scene.prompt, afterPrompt: (scene.afterPrompt ?? "") + mark("B") }
        : scene,
    SceneOrder.finished,
  );
  api.on(
    "ended",
    (result) => {
      running = marking && result.kind === "line" && result.text.trim() !== "";
      if (running) display.write(mark("C"));
    },
    LineOrder.terminalMarks,
  );
}
