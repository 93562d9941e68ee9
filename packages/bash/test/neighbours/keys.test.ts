// Tools that bind keys or complete words through Readline.
import { requireCondaProgram, requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { FZF, ORDERS, startWith, waitForLine } from "../../../../test/kit/tools.ts";

const COMPLETION = "/usr/share/bash-completion/bash_completion";
const files = { "work/inner/needle file": "", ".bash_history": "echo needle\nls\n" };

const newFzf = requireCondaProgram("fzf");

test.runIf(newFzf).for([0, 0.5])(
  "keys after **<Tab> reach a current fzf that takes %s s to start",
  async (delay) => {
    const shell = await startWith("before", `eval "$('${newFzf}' --bash)"`, {
      files: { "deep/": "", "other/": "", "bin/fzf": `#!/bin/sh\nsleep ${delay}\nexec '${newFzf}' "$@"\n` },
    });
    shell.send("cd **\tdee");
    await shell.waitFor(/^> dee\b/m);
    await shell.waitFor(/^ +1\/\d+/m);
    shell.send("\r");
    await shell.waitFor(() => /^\$ cd deep\/? ?$/.test(shell.beforeCursor()));
  },
);

describe.each(ORDERS)("loaded %s keyline", (order) => {
  test.runIf(requirePackage("fzf")).for(["emacs", "vi"])(
    "fzf's keys and ** work in %s mode",
    async (mode) => {
      const shell = await startWith(order, FZF, { rc: `set -o ${mode}`, files });
      // The query's own row starts with the same sign, and has no more than the query after it.
      const pointingAt = (query) =>
        shell.waitFor(new RegExp(`^[>▌] +(work/|\\d+\\s+echo )[^\\n]*${query}`, "m"));
      const pick = async (keys, query, line) => {
        shell.send(keys);
        await shell.waitFor(/^ +\d+\/\d+/m);
        shell.send(query);
        await pointingAt(query);
        shell.send("\r");
        await waitForLine(shell, line);
        shell.send("\x15");
        await waitForLine(shell, "");
      };
      await pick("\x12", "needle", "echo needle");
      await pick("cat \x14", "file", "cat work/inner/needle\\ file ");
      await pick("cat **\t", "file", "cat work/inner/needle\\ file ");
      await pick("cd **\t", "inner", "cd work/inner/");
      shell.send("\x1bc");
      await shell.waitFor(/^ +\d+\/\d+/m);
      shell.send("inner");
      await pointingAt("inner");
      shell.send("\r");
      await shell.waitFor(/cd -- .*inner\n\$/);
      expect(await shell.run("echo ${PWD#~}")).toBe("/work/inner");
    },
  );

  test.runIf(requirePackage("fzf"))("a macro may run a picker through shell-expand-line", async () => {
    const macro = String.raw`gb() { printf 'main\ntopic\n' | fzf --height 50%; }
bind '"\er": redraw-current-line'; bind '"\C-g\C-b": "$(gb)\e\C-e\er"'`;
    const shell = await startWith(order, macro);
    shell.send("echo on \x07\x02");
    await shell.waitFor("2/2");
    shell.send("top");
    await shell.waitFor("1/2");
    shell.send("\r");
    await waitForLine(shell, "echo on topic");
    shell.send("\r");
    await shell.waitFor(() => shell.text().trimEnd() === "$ echo on topic\non topic\n$");
  });

  test.runIf(requirePackage("bash-completion", COMPLETION))(
    "bash-completion loads completers on demand",
    async () => {
      const shell = await startWith(order, `source ${COMPLETION}`, { files: { "a.tar": "", "a.txt": "" } });
      shell.send("tar xf a\t");
      await waitForLine(shell, "tar xf a.tar ");
      shell.send("\x15nice ls --almo\t");
      await waitForLine(shell, "nice ls --almost-all ");
    },
  );
});
