// The real Starship and oh-my-posh.
import { requireCondaProgram } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { bashVersion } from "../../../../test/kit/faults.ts";
import { logOf, ORDERS, script, startWith } from "../../../../test/kit/tools.ts";

const starship = requireCondaProgram("starship");
const posh = requireCondaProgram("oh-my-posh");

const upperLines = (shell) => shell.lines().flatMap((line) => /^<(.*)>/.exec(line)?.[1] ?? []);

describe.runIf(starship).each(ORDERS)("Starship, loaded %s keyline", (order) => {
  const init = `count() { echo run >>~/log; }; starship_precmd_user_func=count; eval "$('${starship}' init bash)"`;
  const files = {
    ".config/starship.toml": `add_newline = false
format = '<$status$cmd_duration>$line_break% '
right_format = 'right'
[status]
disabled = false
format = '$status'
success_symbol = 'ok'
pipestatus = true
pipestatus_format = '$pipestatus'
[cmd_duration]
min_time = 1000
format = ' slow'
`,
  };
  const quickly = (shell) => upperLines(shell).map((line) => line.replace(" slow", ""));

  test.each([
    ["alone", ""],
    ["after bash-preexec", script("bash-preexec")],
  ])("shows the statuses and its right prompt, %s", async (_name, first) => {
    const shell = await startWith(order, `${first}\n${init}`, { files, prompt: "% " });
    for (const line of ["echo one", "false | sh -c 'exit 3'", "", "echo two"]) await shell.run(line);
    expect(quickly(shell)).toEqual(["0", "0", "1|3", "1|3", "0"]);
    await shell.waitFor(() => /^% +right$/.test(shell.line()));
  });

  test.each([
    ["alone", ""],
    // Before Bash 5.1, that assignment has to stand before keyline's line.
    ...(bashVersion >= 501 || order === "before"
      ? [["after a hook of the user's", "PROMPT_COMMAND='echo own >>~/log'"]]
      : []),
    ["after bash-preexec", script("bash-preexec")],
  ])("runs once a prompt and shows the duration after .bashrc is read again, %s", async (_name, first) => {
    const shell = await startWith(order, `${first}\n${init}`, { files, prompt: "% " });
    await shell.run("source ~/.bashrc");
    await shell.run("source ~/.bashrc");
    await shell.run(": >~/log; sleep 1; (exit 3)");
    expect(upperLines(shell).at(-1)).toBe("3 slow");
    expect(logOf(shell)).toEqual(first.includes("own") ? ["run", "own"] : ["run"]);
  });
});

describe.runIf(posh).each(ORDERS)("oh-my-posh, loaded %s keyline", (order) => {
  const text = (template) => [{ type: "text", style: "plain", template }];
  const theme = {
    version: 3,
    upgrade: { auto: false, notice: false },
    transient_prompt: { template: "then: " },
    blocks: [
      { type: "prompt", alignment: "left", segments: text("code {{ .Code }}\n$ ") },
      { type: "rprompt", segments: text("right") },
    ],
  };
  const start = (extra = {}) =>
    startWith(order, `eval "$('${posh}' init bash --config ~/theme.json)"`, {
      files: { "theme.json": JSON.stringify({ ...theme, ...extra }) },
    });

  test.each([
    ["alone", {}],
    ["when it asks the terminal for the cursor", { enable_cursor_positioning: true }],
  ])("shows the status, also after .bashrc is read again, %s", async (_name, extra) => {
    const shell = await start(extra);
    shell.send("(exit 3)\r");
    await shell.waitFor(/code 3\n\$/);
    await shell.waitForPrompt();
    shell.send("source ~/.bashrc; (exit 4)\r");
    await shell.waitFor(/code 4\n\$/);
    await shell.waitForPrompt();
    shell.send("(exit 5)\r");
    await shell.waitFor(/code 5\n\$/);
    expect(shell.text()).not.toMatch(/stty|\[EOF\]|not found|\d;\d+R/);
  });
});
