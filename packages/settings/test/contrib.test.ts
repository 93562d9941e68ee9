import { requirePackage } from "@keyline/testing";
import { describe, expect, it } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const CONTRIB = ".local/share/blesh/contrib";

describe("ble.sh's modules", () => {
  it("prompt-defer draws the prompt at once, and again with the worker's status", async () => {
    const sh = await startKeyline({
      rc: "mkfifo ~/go; PS1='\\q{slow}$ '; PROMPT_COMMAND='((++prompts))'",
      blerc: `ble-import prompt-defer
        ble/contrib/prompt-defer:slow/clear() { slow=...; }
        ble/contrib/prompt-defer:slow/worker() { return "$(($(<~/go) + base))"; }
        ble/contrib/prompt-defer:slow/callback() { slow=$?; }
        ble/prompt/backslash:slow() { local base=40; ble/contrib/prompt-defer/submit slow "$PWD" '' cooling=99999; ble/prompt/print "[$slow]"; }
        ble-bind -x C-t 'echo 2 >~/go'`,
    });
    sh.type("echo $prompts");
    await sh.waitFor("[...]$ echo $prompts");
    sh.keys("C-t");
    await sh.waitFor("[42]$ echo $prompts");
    sh.keys("RET");
    await sh.waitFor(/^1\n\[42\]\$/m);
  });

  it("the example settings print their marks, tips and lists", async () => {
    const sh = await startKeyline({
      files: { "bin/tool.sh": "#!/bin/sh\necho ran\n", "a/b/": "" },
      rc: "PATH=~/bin:$PATH; alias e='echo long'; cd a/b; PS1='\\q{github265/pwd}$ '",
      blerc: `for name in execmark alias-tips postexec-list-modified-files github265-prompt-path-level-colors \\
          github678-expand-command-suffix; do ble-import config/$name; done
        bleopt edit_magic_expand+=github678-expand-command-suffix`,
    });
    await sh.waitFor("~/a/b$");
    expect([2, 4].map((column) => sh.styleAt(0, column).fg)).toEqual([57, 27]);
    expect(await sh.run("(exit 130)")).toMatch(
      /^\[ble: SIGINT \(130\)\]\n\[ble: elapsed .*, CPU .*\] \(exit 130\)$/m,
    );
    expect(await sh.run("echo long x")).toMatch("Tips: use alias 'e' instead of 'echo long'\nlong x\n");
    expect(await sh.run(">new >.hidden")).toMatch(/^\[modified files: 1\]\n-.* new$/m);
    sh.type("tool x");
    await sh.waitFor("$ tool.sh x");
  });

  it.runIf(requirePackage("sqlite3"))("histdb reports on the record", async () => {
    const sh = await startKeyline({ blerc: "ble-import histdb; bleopt histdb_ignore='ble-*'" });
    for (const line of ["true a", "true b", "false", `: "it's"`]) await sh.run(line);
    expect(await sh.run("ble-histdb stats 1h")).toMatch(
      /^Total commands: 4\nUnique commands: 4\nSuccessful commands: 3/,
    );
    expect(await sh.run("ble-histdb top -c1")).toMatch(/^ +2 \S+ true$/);
    expect(await sh.run("ble-histdb query 'select command, status from command_history' | tail -2")).toBe(
      `false|1\n: "it's"|0`,
    );
    for (const board of ["week", "calendar"])
      expect(await sh.run(`ble-histdb ${board} | grep -c █`)).toBe("1");
    expect(await sh.run("ble-histdb stats soon")).toMatch(/^usage/);
  });

  it("schemes, airline themes and palettes come from the user's ble.sh, under the user's faces", async () => {
    const sh = await startKeyline({
      files: {
        [`${CONTRIB}/scheme/base.bash`]: `ble-import contrib/scheme/default
          ble/contrib/scheme:base/initialize() { ble/contrib/scheme:default/initialize; ble/color/alias/set one 10
            ble-face -s syntax_comment fg=%one,wrong; ble-face -s region bg=1; }`,
        [`${CONTRIB}/scheme/mine.bash`]: `ble-import contrib/scheme/base
          ble/contrib/scheme:mine/initialize() { ble/contrib/scheme:base/initialize; ble/color/alias/set one 1; }`,
        [`${CONTRIB}/airline/base16_sea.bash`]: `ble-import lib/vim-airline
          ble/lib/vim-airline/theme:base16_sea/initialize() { ble-face -r vim_airline_@; ble-face -s vim_airline_a bg=99; ble-face -s vim_airline_b bg=98; }`,
        [`${CONTRIB}/colorglass.base16.dat`]: `# name colours\nsea ${"0x123456 ".repeat(16)}\n`,
      },
      env: { COLORTERM: "truecolor" },
      blerc: `ble-import vim-airline colorglass; bleopt color_scheme=mine vim_airline_theme=base16_sea colorglass_base16_palette=sea
        ble-face region=bg=77 vim_airline_b=bg=97 vim_airline_error_normal=bold`,
    });
    sh.type("# note");
    await sh.waitFor(() => sh.styleAt(0, 4).fg === "#123456" && sh.styleAt(23, 1).bg === 99);
    sh.keys("RET");
    expect(await sh.run("ble-face region vim_airline_b --color=never")).toBe(
      "ble-face region=bg=77\nble-face vim_airline_b=bg=97",
    );
    await sh.run("bleopt colorglass_blindness=achromatopsia");
    sh.type("# grey");
    await sh.waitFor(() => /^#(..)\1\1$/.test(`${sh.styleAt(sh.cursor().row, 4).fg}`));
  });
});
