// Real `bind` listings, given to an editor in this process.
import { execFileSync } from "node:child_process";
import { parseKeys, StandaloneShell } from "@keyline/edit";
import { startEditor } from "@keyline/testing";
import { expect, test } from "vitest";
import { actionFor } from "../../src/builtins/readline/functions.ts";

const KEYMAPS = ["emacs", "vi-insert", "vi-command"];

function bash(code: string, LANG = "C.UTF-8") {
  const env = { PATH: process.env.PATH, INPUTRC: "/dev/null", TERM: "xterm", LANG };
  return execFileSync("bash", ["--norc", "-c", `exec 2>/dev/null\n${code}`], { env, encoding: "utf8" });
}

function settingsAfter(code: string, locale?: string) {
  const lists = KEYMAPS.flatMap((name) => ["-p", "-s", "-X"].map((flag) => `bind -m ${name} ${flag}`));
  const [variables, ...rest] = bash([`${code}\nbind -v`, ...lists].join("; printf '\\0'; "), locale).split(
    "\0",
  );
  const keymaps = KEYMAPS.map((name, n) => [
    name,
    { functions: rest[3 * n], macros: rest[3 * n + 1], commands: rest[3 * n + 2] },
  ]);
  return { variables, keymaps: Object.fromEntries(keymaps) };
}

async function follow(code: string, locale?: string) {
  const shell = new StandaloneShell({ variables: {} });
  let notify = (_settings) => {};
  shell.readlineSettings = async () => settingsAfter(code, locale);
  shell.onReadlineChange = (listener) => {
    notify = listener;
    return { dispose() {} };
  };
  const { editor } = await startEditor({ shell, screen: false });
  const chosen = (keymap: string) =>
    Object.fromEntries(
      editor.keymaps
        .get(keymap)
        .bindings()
        .filter(({ custom }) => custom)
        .map(({ keys, actions: [{ widget, args = [] }] }) => [keys.join(" "), [widget, ...args].join(" ")]),
    );
  return { editor, chosen, change: (more: string) => notify(settingsAfter(`${code}\n${more}`)) };
}

test.each(["C.UTF-8", "C"])("defaults, also when repeated, take no key (%s)", async (locale) => {
  const { chosen, editor } = await follow(
    String.raw`bind '"\e[4~": end-of-line' '"\e[1;5C": forward-word' '"\e\e[C": forward-word' 'TAB: complete'`,
    locale,
  );
  expect(["emacs", "vi_imap", "vi_nmap"].map(chosen)).toEqual([{}, {}, {}]);
  const sequences = ["M-b", "C-x C-x", "M-SP", "M-\\", "C-@", "C-_", "M-DEL"];
  for (const keys of sequences) expect(editor.keymaps.get("emacs").get(parseKeys(keys)), keys).toBeDefined();
});

test("each keymap gets its own bindings", async () => {
  const { chosen } = await follow(String.raw`bind -m vi-insert '"jk": vi-movement-mode' '"\C-l": clear-screen'
    bind -m vi-command '"H": beginning-of-line' '"Q": "0i# \e"'
    bind -m emacs-ctlx '"k": kill-whole-line'; bind -x '"\C-t": echo "a\\b" é'`);
  expect(chosen("vi_imap")).toEqual({ "j k": "vi_imap/normal-mode", "C-l": "clear-screen" });
  expect(chosen("vi_nmap")).toEqual({ H: "readline/default-key vi_nmap 0", Q: "macro 0i# \x1b" });
  expect(chosen("emacs")).toEqual({ "C-x k": "kill-line", "C-t": 'shell-binding echo "a\\\\b" é' });
});

test("an unrelated bind leaves a later choice for a key alone", async () => {
  const { editor, chosen, change } = await follow(String.raw`bind '"\C-t": yank'`);
  editor.keymaps.get("emacs").bind(["C-t"], { widget: "undo" });
  change(String.raw`bind '"\C-o": yank'`);
  expect(chosen("emacs")).toEqual({ "C-t": "undo", "C-o": "yank" });
  change(String.raw`bind '"\C-t": set-mark'`);
  expect(chosen("emacs")).toEqual({ "C-t": "set-mark" });
});

test("variables reach their options", async () => {
  const { editor, change } = await follow("bind 'set keyseq-timeout 50' 'set enable-bracketed-paste off'");
  expect([editor.keymaps.sequenceTimeout, editor.options.get("term_bracketed_paste_mode")]).toEqual([50, ""]);
  change("bind 'set history-preserve-point on' 'set enable-bracketed-paste on'");
  expect(editor.options.get("history_default_point")).toBe("preserve");
  expect(editor.options.get("term_bracketed_paste_mode")).toBe("on");
});

test("every function that Bash lists has a widget, or a reason in the manual", async () => {
  const { editor } = await follow(":");
  const internal =
    /^(arrow-key-prefix|bracketed-paste-begin|skip-csi-sequence|tty-status|export-completions|vi-overstrike.*)$/;
  const ofOtherPackages =
    /^(complete|menu-complete|dabbrev-expand|magic-space|vi-complete|vi_|\w+-editing-mode)/;
  const lacking = bash("bind -l")
    .trim()
    .split("\n")
    .filter((name) => {
      // Readline lists a key of one of these old names under the new name too.
      if (/^vi-[bef]word$/i.test(name)) return false;
      const widget = actionFor(name, "vi-command", "x")?.widget ?? "";
      return !internal.test(name) && !ofOtherPackages.test(widget) && !editor.widgets.spec(widget);
    });
  expect(lacking).toEqual([]);
});
