import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

describe("the settings file", () => {
  const file = (n) => `bleopt tab_width=${n}`;
  it.each([
    [{ ".config/blesh/init.sh": file(1) }, 1],
    [{ ".config/blesh/init.sh": file(1), ".blerc": file(2) }, 2],
    [{ ".blerc": file(2), ".config/keyline/init.bash": file(3) }, 3],
  ])("is the first of those there are: %j", async (files, width) => {
    const sh = await startKeyline({ files });
    expect(await sh.run("bleopt tab_width")).toBe(file(width));
  });

  it("sees ble.sh's variables, may use `local`, and reads options as variables", async () => {
    const sh = await startKeyline({
      blerc: `local n=3; ((_ble_bash >= 40400 && _ble_version >= 400)) && [[ -d $_ble_base/lib ]] && bleopt mine:=$n
        bleopt tab_width=bleopt_mine 2>/dev/null || bleopt tab_width="$bleopt_mine*2"; bleopt_indent_offset=7`,
    });
    expect(await sh.run('bleopt tab_width indent_offset; echo "${n-unset} ${BLE_VERSION%%-*}"')).toBe(
      "bleopt tab_width='3*2'\nbleopt indent_offset=7\nunset 0.4.0",
    );
  });

  it("gets one line for each mistake, and the rest loads", async () => {
    const sh = await startKeyline({
      columns: 200,
      blerc: [
        "bleopt tab_widht=4 indent_offset=2",
        "ble-face syntax_coment=fg=red",
        "ble-face -s region fg=gren,bold",
        "ble-bind -f C-hom forward-char",
        "ble-bind -f C-t forward-chr",
        "blehook PREEXE+=true",
        "ble-import -d ./none",
        "bleopt tab_width=3",
      ].join("\n"),
    });
    await sh.waitFor("./none");
    const lines = sh.lines().filter((line) => line.includes(".blerc"));
    expect(lines.map((line) => line.replace(`${sh.home}/.blerc`, ""))).toEqual([
      ":1: bleopt: unknown option 'tab_widht'; did you mean tab_width?",
      ":2: ble-face: unknown face 'syntax_coment'; did you mean syntax_comment?",
      ":3: ble-face: unknown colour 'gren'; did you mean green?",
      ":4: ble-bind: unknown key 'C-hom'; did you mean C-home?",
      ":5: ble-bind: unknown widget 'forward-chr'; did you mean forward-char?",
      ":6: blehook: unknown hook 'PREEXE'; did you mean PREEXEC?",
      expect.stringMatching(/^:7: ble-import: there is no plug-in or script called/),
    ]);
    expect(await sh.run("bleopt tab_width indent_offset; ble-face region")).toBe(
      "bleopt tab_width=3\nbleopt indent_offset=2\nble-face region=bold",
    );
  });

  const TEXT = "if true; then\n  bleopt tab_width=5\nfi\nbleopt nonsense=1\n";
  it.each([
    ["a byte-order mark", `\ufeff${TEXT}`],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["CR", TEXT.replaceAll("\n", "\r")],
  ])("loads when saved with %s", async (_, blerc) => {
    const sh = await startKeyline({ blerc, columns: 200 });
    await sh.waitFor("/.blerc:4: bleopt: unknown option 'nonsense'");
    expect(await sh.run("bleopt tab_width")).toBe("bleopt tab_width=5");
  });

  it("is refused with the cause when saved as UTF-16", async () => {
    const sh = await startKeyline({ blerc: "", columns: 200 });
    writeFileSync(`${sh.home}/.blerc`, Buffer.from(`\ufeff${TEXT}`, "utf16le"));
    expect(await sh.run("ble-reload")).toMatch(/^keyline: \S+\.blerc: this file is UTF-16.*UTF-8$/);
  });

  it("is read anew by ble-reload, which keeps what .bashrc set", async () => {
    const sh = await startKeyline({
      blerc: "bleopt tab_width=2; blehook CHPWD+='echo old'",
      rcAfter: "bleopt indent_offset=9",
    });
    await sh.run("bleopt undo_point=end");
    writeFileSync(`${sh.home}/.blerc`, "ble-bind -f C-t 'insert-string new'; blehook CHPWD+='echo new'");
    expect(await sh.run("ble-reload")).toBe("");
    expect(await sh.run("bleopt -u; blehook CHPWD")).toBe("bleopt indent_offset=9\nblehook CHPWD='echo new'");
    sh.keys("C-t");
    await sh.waitFor("$ new");
  });

  it("prints in order with its other commands", async () => {
    const blerc = "ble-face region=bold; ble-face -u --color=never; echo 1; ble-bind -m global -P; echo 2";
    const sh = await startKeyline({ blerc });
    expect(sh.text()).toMatch(/^ble-face region=bold\n1\n(ble-bind .*\n)+2\n/);
  });

  it("does not wait for the editor", async () => {
    const sh = await startKeyline({
      blerc: `bleopt tab_width=4; ble-face region=bold; ble-bind -f C-t undo; blehook PRECMD+=true
        ble-import -d core-complete; echo "$_keyline_serial" >~/conversations`,
    });
    expect(readFileSync(`${sh.home}/conversations`, "utf8")).toBe("0\n");
  });

  it("is loaded in spite of aliases, `set -a` and an odd IFS", async () => {
    const sh = await startKeyline({
      rc: "set -a; IFS=x; alias local=false printf=false",
      blerc:
        "bleopt tab_width=4; blehook PREEXEC+='echo pre'; ble/util/assign out 'echo hi'; ble-import core-complete",
    });
    expect(await sh.run('echo "$out"; bleopt tab_width')).toBe("pre\nhi\nbleopt tab_width=4");
  });
});

describe("ble-import", () => {
  it("makes a plug-in's commands known to the next line", async () => {
    const sh = await startKeyline({
      blerc: "ble-import contrib/scheme/dusk; ble/contrib/scheme:dusk/initialize",
    });
    expect(await sh.run("bleopt color_scheme")).toBe("bleopt color_scheme=dusk");
  });

  it("sources a file on import_path once, and runs callbacks after it", async () => {
    const sh = await startKeyline({
      files: {
        "lib/mine.bash": "order+=' mine'; bleopt/declare -v mine_size 3",
        "lib/late.sh": "order+=' late'",
      },
      blerc: `bleopt import_path=/nowhere:$HOME/lib
        ble-import -d late -C 'order+=" after-late"'
        ble-import -C 'order+=" after-mine"' mine
        order+=first; ble-import mine; ble-import mine.bash; ble-import -f absent; bleopt mine_size=4`,
    });
    expect(
      await sh.run("echo $order; ble-import -q mine late && ! ble-import -q absent && bleopt mine_size"),
    ).toBe("first mine after-mine late after-late\nbleopt mine_size=4");
  });
});
