import { diagnosticsPlugin } from "@keyline/assist";
import { corePlugins, Editor, files, languagePlugin } from "@keyline/edit";
import { highlightPlugin } from "@keyline/highlight";
import { vimPlugin } from "@keyline/keymap-vim";
import { FitAddon } from "@xterm/addon-fit";
import { Unicode11Addon } from "@xterm/addon-unicode11";
import { Terminal } from "@xterm/xterm";
import { pageFiles } from "./page-files.ts";
import { PageShell } from "./page-shell.ts";
import { XtermTerminal } from "./xterm-terminal.ts";

const PROMPT = "\x1b[1;32m$\x1b[m ";

function openTerminal(element: HTMLElement): Terminal {
  const xterm = new Terminal({ allowProposedApi: true, macOptionIsMeta: true, fontFamily: "monospace" });
  const fit = new FitAddon();
  xterm.loadAddon(fit);
  // Its own table has emoji one column wide.
  xterm.loadAddon(new Unicode11Addon());
  xterm.unicode.activeVersion = "11";
  xterm.open(element);
  fit.fit();
  new ResizeObserver(() => fit.fit()).observe(element);
  xterm.focus();
  return xterm;
}

function connectControls(editor: Editor, xterm: Terminal): void {
  for (const choice of document.querySelectorAll<HTMLInputElement>("[name=keymap]")) {
    const choose = (): void => {
      editor.options.set("default_keymap", choice.value);
      xterm.focus();
    };
    choice.addEventListener("click", choose);
    // A browser may restore the choice when the page is loaded again.
    if (choice.checked) choose();
  }
  for (const button of document.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      const insert = button.textContent ?? "";
      editor.dispatch({ changes: { from: 0, to: editor.state.text.length, insert }, cursor: insert.length });
      xterm.focus();
    });
  }
}

async function main(): Promise<void> {
  const xterm = openTerminal(document.getElementById("terminal") ?? document.body);
  files.mount(pageFiles);
  const shell = new PageShell();
  const plugins = [...corePlugins, languagePlugin, vimPlugin, highlightPlugin(), diagnosticsPlugin];
  const editor = new Editor({ terminal: new XtermTerminal(xterm), shell, plugins });
  await editor.plugins.ready();
  connectControls(editor, xterm);
  for (;;) {
    const result = await editor.readLine({ prompt: PROMPT });
    if (result.kind === "eof") xterm.write("\r\n");
    if (result.kind !== "line" || result.text.trim() === "") continue;
    shell.history.add(result.text);
    xterm.write("\x1b[2mBash would run this now.\x1b[m\r\n");
  }
}

void main();
