// ble.sh's widgets for the functions of Readline's Vi mode. Many of those do one of several things, by their key.
import type { PluginApi, WidgetCall } from "@keyline/edit";

/** For each widget: the widget that it runs for each key. The first is for any other key. */
const BY_KEY: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "vi-rlfunc/prev-word": { b: "vi-command/backward-vword", B: "vi-command/backward-uword" },
  "vi-rlfunc/next-word": { w: "vi-command/forward-vword", W: "vi-command/forward-uword" },
  "vi-rlfunc/end-word": { e: "vi-command/forward-vword-end", E: "vi-command/forward-uword-end" },
  "vi-rlfunc/char-search": {
    f: "vi-command/search-forward-char",
    F: "vi-command/search-backward-char",
    t: "vi-command/search-forward-char-prev",
    T: "vi-command/search-backward-char-prev",
    ";": "vi-command/search-char-repeat",
    ",": "vi-command/search-char-reverse-repeat",
  },
  "vi-rlfunc/search": { "/": "vi-command/search-forward", "?": "vi-command/search-backward" },
  "vi-rlfunc/search-again": { n: "vi-command/search-repeat", N: "vi-command/search-reverse-repeat" },
  "vi-rlfunc/delete-to": { d: "vi-command/operator d", D: "vi_nmap/kill-forward-line" },
  "vi-rlfunc/change-to": { c: "vi-command/operator c", C: "vi_nmap/kill-forward-line-and-insert" },
  "vi-rlfunc/yank-to": { y: "vi-command/operator y", Y: "vi_nmap/copy-current-line" },
  "vi-rlfunc/put": { p: "vi_nmap/paste-after", P: "vi_nmap/paste-before" },
  "vi-rlfunc/subst": { s: "vi_nmap/kill-forward-char-and-insert", S: "vi_nmap/kill-current-line-and-insert" },
  "vi-rlfunc/vi-complete": { "\\": "vi-complete", "*": "complete insert_all", "=": "complete show_menu" },
  "vi-rlfunc/bash-vi-complete": {
    "\\": "vi-complete",
    "*": "complete insert_all:context=glob",
    "=": "complete show_menu:context=glob",
  },
  "vi-command/text-object": { i: "vi-command/text-object-inner", a: "vi-command/text-object-outer" },
};

/** For each widget: the widgets that it runs in turn. */
const IN_TURN: Readonly<Record<string, readonly string[]>> = {
  "vi-rlfunc/backward-delete-char": ["vi_nmap/kill-backward-char"],
  "vi-rlfunc/backward-kill-word": ["vi-command/operator d", "vi-command/backward-vword"],
  "vi-rlfunc/backward-kill-line": ["vi-command/operator d", "vi-command/beginning-of-line"],
  "vi-rlfunc/unix-line-discard": ["vi-command/operator d", "vi-command/beginning-of-line"],
  "vi-rlfunc/copy-backward-word": ["copy-backward-cword"],
  "vi-rlfunc/copy-forward-word": ["copy-forward-cword"],
  "vi-rlfunc/paste-from-clipboard": ["paste-from-clipboard"],
  "vi-rlfunc/quoted-insert": ["quoted-insert"],
  "vi-rlfunc/quoted-insert-char": ["quoted-insert-char"],
  "vi-rlfunc/yank-arg": ["vi_nmap/append-mode", "insert-string  ", "insert-last-argument"],
};

/** Declares those widgets, and the others that ble.sh keeps for an inputrc's sake. */
export function setUpReadlineWidgets(api: PluginApi): void {
  const { editor } = api;
  const run = (command: string, { keys }: WidgetCall): Promise<boolean> => {
    const [, name = "", argument] = /^(\S+)(?: (.*))?$/.exec(command) ?? [];
    return editor.call(name, { keys, args: argument === undefined ? [] : [argument] });
  };
  for (const [name, choices] of Object.entries(BY_KEY)) {
    const keys = Object.keys(choices).map((key) => `\`${key}\``);
    const [usual = ""] = Object.values(choices);
    api.widget(name, `Does Readline's work for whichever of ${keys.join(", ")} it is bound to.`, (call) =>
      run(choices[call.keys.at(-1)?.text ?? ""] ?? usual, call),
    );
  }
  for (const [name, commands] of Object.entries(IN_TURN)) {
    const names = commands.map((command) => `\`${command.trim()}\``);
    api.widget(name, `Runs ${names.join(", then ")}.`, async (call) => {
      for (const command of commands) await run(command, call);
    });
  }
  api.widget("vi-rlfunc/eof-maybe", "Ends the input on an empty line, and otherwise runs the line.", () =>
    editor.call(editor.state.text === "" ? "exit" : "accept-line"),
  );
  api.widget(
    "vi_nmap/linewise-operator",
    "Runs the operator in its argument on whole lines.",
    async (call) => {
      await editor.call("vi-command/operator", call);
      await editor.call("vi-command/first-non-space-forward");
    },
  );
  for (const verb of ["capitalize", "downcase", "upcase"]) {
    api.widget(
      `vi_nmap/${verb}-XWORD`,
      `Runs \`${verb}-eword\`, or the widget for the kind of word in its argument.`,
      ({ args: [kind = "eword"], count }) => editor.call(`${verb}-${kind}`, { count }),
    );
  }
}
