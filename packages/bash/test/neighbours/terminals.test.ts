// The scripts with which terminals learn where prompts, commands and output are.
import { requirePackage, spawnTerminal, type TestBash } from "@keyline/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { bashVersion } from "../../../../test/kit/faults.ts";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";
import { ORDERS, script, startWith, useBriefly } from "../../../../test/kit/tools.ts";

const KITTY = "/usr/lib/kitty/shell-integration/bash/kitty.bash";

/** There VS Code's trap sees keyline's first command: see docs/reliability.md. */
const old = bashVersion < 501;

/** The marks, and the output of `useBriefly` between them. Under ble.sh, some scripts send P in place of A. */
async function marksOf(shell: TestBash): Promise<string> {
  await useBriefly(shell);
  const found = shell.output().matchAll(/\][16]33;([A-E][^\x07]*|P(?=;k=i|\x07))|(?<! )(one|two)\r\n/g);
  return [...found]
    .map(([, mark, output]) => output ?? mark.replace(/^[AP].*/, "A").replace(/;(aid=.*)?$/, ""))
    .join(" ")
    .replaceAll("E;false | sh -c 'exit 3'", "E;false");
}

const directories = (shell: TestBash): number => shell.output().split("\x1b]7;").length - 1;

describe.each(ORDERS)("loaded %s keyline", (order) => {
  test.for([
    ["kitty", `KITTY_SHELL_INTEGRATION=enabled; source ${KITTY}`],
    ["WezTerm", script("wezterm")],
    ["Ghostty", script("ghostty")],
    ["VS Code", script("vscode")],
  ])("%s gets the marks that plain Bash gives it", async ([name, rc], { skip }) => {
    if (name === "kitty" && !requirePackage("kitty-shell-integration", KITTY)) skip();
    if (name === "VS Code" && order === "after" && old) skip();
    const [plain, ours] = await Promise.all([startBash({ rc }), startWith(order, rc)]);
    const [expected, actual] = await Promise.all([marksOf(plain), marksOf(ours)]);
    expect(expected).toMatch(/A.* C.* A/);
    expect(actual).toBe(expected);
    if (name !== "VS Code") expect(directories(ours)).toBe(directories(plain));
  });
});

test("VS Code hears of each command through keyline's bash-preexec", async () => {
  const shell = await startWith("after", `ble-import integration/bash-preexec\n${script("vscode")}`);
  expect(await marksOf(shell)).toBe(
    "A B E;echo one C one D;0 A B E;false C D;3 A B D A B D A B E;echo two C two D;0 A B",
  );
});

test.skipIf(old)("VS Code's first prompt has its marks when a hook sets PS1", async () => {
  const shell = await startWith("after", `blehook PRECMD+='PS1="$((++n))$ "'\n${script("vscode")}`);
  expect(await marksOf(shell)).toMatch(/^A B E;echo one C one D;0 A B /);
  expect(shell.beforeCursor()).toBe("6$ ");
});

test.runIf(requirePackage("kitty-shell-integration", KITTY))(
  "keyline edits the first line of a shell that kitty starts",
  async () => {
    const { home } = await startKeyline({ blerc: "ble-sabbrev hi='echo hello'" });
    const env = { HOME: home, ENV: KITTY, KITTY_BASH_INJECT: "1", KITTY_SHELL_INTEGRATION: "enabled" };
    const shell = await spawnTerminal("bash", ["--posix"], { env, cwd: home });
    onTestFinished(() => shell.close());
    await shell.waitFor(() => shell.xterm.modes.bracketedPasteMode);
    shell.send("hi ${PROMPT_COMMAND-there}\r");
    await shell.waitFor(/^hello there\n\$/m);
    expect(shell.output().match(/(?<=\]133;)[A-D]/g)).toEqual(["A", "C", "A"]);
  },
);
