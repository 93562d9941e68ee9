import { escapeText, traceAnsi } from "@keyline/canvas";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { Expansions } from "./expansions.ts";

const inMultiplexer = (term: string): boolean => /^(screen|tmux)/.test(term);
/** Consoles that would print a title, or wait for more of it. */
const titled = (term: string): boolean => !/^(linux|vt\d|cons|sun|minix|eterm|dumb|$)/.test(term);

/** Each kind of title, with the sequence that sets it on a terminal that has one. */
const TITLES: readonly {
  readonly name: string;
  readonly description: string;
  sequence(text: string, term: string): string | false;
}[] = [
  {
    name: "prompt_xterm_title",
    description: "A prompt string for the title of the terminal's window, set at each prompt.",
    sequence: (text, term) => titled(term) && `\x1b]0;${text}\x07`,
  },
  {
    name: "prompt_screen_title",
    description: "A prompt string for the window's name in GNU Screen or tmux, set at each prompt.",
    sequence: (text, term) => inMultiplexer(term) && `\x1bk${text}\x1b\\`,
  },
  {
    name: "prompt_term_status",
    description:
      "A prompt string for the terminal's own status line: the hardstatus in GNU Screen, and the pane's or window's title elsewhere.",
    sequence: (text, term) =>
      term.startsWith("screen") ? `\x1b_${text}\x1b\\` : titled(term) && `\x1b]2;${text}\x07`,
  },
];

/** The titles of the terminal and of a multiplexer's window. */
export function setUpTitles(api: PluginApi, expansions: Expansions): void {
  const { editor, shell } = api;
  const titles = TITLES.map((title) => ({
    ...title,
    option: expansions.option(title.name, title.description),
    sent: undefined as string | undefined,
  }));
  // A command may have set its own.
  api.on("prompt", () => {
    for (const title of titles) title.sent = undefined;
  });
  api.on("drawn", (state) => {
    if (editor.request?.reply) return;
    for (const title of titles) {
      const ansi = title.option.render({ state, size: editor.display.size, result: undefined });
      if (ansi === undefined || ansi === title.sent) continue;
      title.sent = ansi;
      const text = traceAnsi(ansi)
        .map((line) => line.map((run) => escapeText(run.text)).join(""))
        .join(" ");
      editor.display.write(title.sequence(text, shell.facts.variables.get("TERM") ?? "") || "");
    }
  });
}
