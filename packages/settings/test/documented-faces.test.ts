// The faces of ble.sh's README and manual, each set as documented and then looked for on the screen.
import { execFileSync } from "node:child_process";
import { createServer } from "node:net";
import { parseGspec } from "@keyline/canvas";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";
import { schemeFaces } from "../src/faces/schemes.ts";

const DOCUMENTED = schemeFaces("blesh");
const block = execFileSync("sh", ["-c", "find /dev -maxdepth 1 -type b 2>/dev/null | head -1"], {
  encoding: "utf8",
}).trim();

/** A face, a line in which `‸` stands before a character drawn in it, and keys to press after typing that. */
const SAMPLES = [
  ["region", "echo a‸b", "S-left"],
  ["region_match", "echo ‸needle", "C-u C-r n e e"],
  ["region_insert", "ls ‸men", "TAB TAB", "highlight_filename"],
  ["region_insert", "echo ‸nee", "C-x M-/"],
  ["overwrite_mode", "echo ‸a", "left insert"],
  ["menu_filter_fixed", "ls ‸menu", "TAB 1", "highlight_filename"],
  ["auto_complete", "echo nee‸"],
  ["menu_filter_input", "ls menu‸", "TAB 1", "highlight_filename"],
  ["syntax_default", "echo ‸word"],
  ["syntax_command", "‸word", "", "highlight_filename"],
  ["syntax_quoted", "echo 'a‸b'"],
  ["syntax_quotation", "echo ‸'ab'"],
  ["syntax_escape", "echo ‸\\$x"],
  ["syntax_expr", "echo $((1‸+2))"],
  ["syntax_error", "‸nosuchcommand x"],
  ["syntax_varname", "‸plain=1", "", "highlight_variable"],
  ["syntax_delimiter", "true ‸&& true"],
  ["syntax_param_expansion", "echo ‸${plain} x"],
  ["syntax_history_expansion", "echo ‸!! x"],
  ["syntax_function_name", "‸name() { :; }"],
  ["syntax_comment", "true # ‸note"],
  ["syntax_glob", "echo zz‸*"],
  ["syntax_brace", "echo ‸{a,b} x"],
  ["syntax_tilde", "echo ‸~/zz", "", "highlight_filename"],
  ["syntax_document_begin", "cat <<‸END "],
  ["syntax_document", "cat <<END\n‸long text\nEND"],
  ["command_builtin_dot", "‸. x"],
  ["command_builtin", "‸echo x"],
  ["command_alias", "‸short x"],
  ["command_function", "‸func x"],
  ["command_file", "‸cat x"],
  ["command_keyword", "‸if true; then :; fi; :"],
  ["command_jobs", "‸%1 "],
  ["command_directory", "‸folder "],
  ...Object.entries({
    directory: "folder",
    directory_sticky: "sticky",
    link: "link",
    orphan: "orphan",
    executable: "program",
    setuid: "setuid",
    setgid: "setgid",
    other: "menu1",
    socket: "socket",
    pipe: "pipe",
    character: "/dev/null",
    url: "https://example.com/",
    ...(block ? { block } : {}),
  }).map(([kind, name]) => [`filename_${kind}`, `echo ${name.slice(0, -1)}‸${name.at(-1)} `]),
  ["filename_warning", "echo > ‸menu1 "],
  ...["array", "empty", "export", "hash", "number", "readonly", "transform", "unset"].map((kind) => [
    `varname_${kind}`,
    `echo $‸v_${kind} `,
  ]),
  ["varname_expr", "echo $((‸plain)) "],
  ["argument_option", "ls ‸-l "],
  ["argument_error", "declare ‸-Z "],
];

const SETUP = `cd; shopt -s autocd; alias short=ls; func() { :; }; plain=a+b; history -s 'echo needle'
mkdir folder sticky; chmod +t sticky; touch menu1 menu12 menu2 program setuid setgid; chmod +x program
chgrp "$(id -g)" setgid; chmod u+s setuid; chmod g+s setgid; ln -s menu1 link; ln -s nowhere orphan; mkfifo pipe
v_array=(1) v_empty=; export v_export=1; declare -A v_hash=([a]=1); declare -i v_number=1
readonly v_readonly=1; declare -u v_transform=a; bleopt edit_auto_indent=`;

/** How a cell in the documented style of `face` looks. */
function cellOf(face) {
  const {
    fg = "default",
    bg = "default",
    bold = false,
    underline = false,
    reverse = false,
  } = parseGspec(DOCUMENTED[face]);
  return { fg, bg, bold, underline, inverse: reverse };
}

describe("a documented face", () => {
  // Only what is set afterwards can pass for a documented face.
  const fileFor = (command) =>
    `ble-face @=none\n${Object.entries(DOCUMENTED)
      .map(([face, spec]) => `${command} ${face} ${spec}\n`)
      .join("")}`;
  const blerc = fileFor("ble-face -s");

  it("is the same by ble-color-setface and by color_scheme=blesh", async () => {
    const files = { readme: blerc, manual: fileFor("ble-color-setface") };
    const sh = await startKeyline({ files, blerc: "bleopt color_scheme=blesh" });
    const list = `ble-face ${Object.keys(DOCUMENTED).join(" ")}`;
    const same = (file) => `. ~/${file}; [[ $(list) == "$scheme" ]] && echo ${file}`;
    await sh.run(`ble-face -r region_target; list() { ${list}; }; scheme=$(list)`);
    expect(await sh.run(`${same("readme")}; ${same("manual")}`)).toBe("readme\nmanual");
  });

  describe("in the line", () => {
    let sh: Awaited<ReturnType<typeof startKeyline>>;
    const server = createServer();
    beforeAll(async () => {
      sh = await startKeyline({ blerc, rcAfter: SETUP });
      await new Promise((resolve) => server.listen(`${sh.home}/socket`, resolve));
      await sh.run("sleep 600 &");
    });
    afterAll(async () => {
      server.close();
      await sh.close();
    });

    it.each(SAMPLES.map(([face, line, keys, off]) => ({ face, line, keys, off })))(
      "$face",
      async ({ face, line, keys, off }) => {
        if (sh.text().trim().split("\n").at(-1) !== "$") sh.keys("C-g C-c");
        await sh.waitForPrompt();
        await sh.run(`bleopt -r highlight_@${off ? `; bleopt ${off}=` : ""}; printf '\\e[H\\e[2J'`);
        sh.paste(line.replace("‸", ""));
        if (keys) sh.keys(keys);
        const before = `$ ${line.split("‸")[0]}`.split("\n");
        await sh.waitFor(() => {
          const column =
            face === "region_match" ? (sh.lines()[0] ?? "").lastIndexOf("needle") : before.at(-1).length;
          expect(sh.text()).toContain(line.replace("‸", "").split("\n").at(-1).trim());
          expect(sh.styleAt(before.length - 1, column + 2 * (before.length - 1))).toMatchObject(cellOf(face));
          return true;
        });
      },
    );
  });

  it("outside the line", async () => {
    const sh = await startKeyline({
      blerc: `${blerc}bleopt prompt_status_line=status edit_vbell=1 vbell_default_message=BELL vbell_duration=600`,
    });
    const rowOf = (text) => sh.lines().findIndex((line) => line.includes(text));
    await sh.waitFor("status");
    expect(sh.styleAt(rowOf("status"), 0)).toMatchObject(cellOf("prompt_status_line"));
    sh.keys("C-g");
    // The flash, the message and its erasing.
    await sh.waitFor(() => /[[;]7;32m.*[[;]7mBELL.*48;5;252/s.test(sh.output()));
    sh.type("gone");
    sh.keys("C-c");
    await sh.waitFor(
      () => (sh.lines()[0] ?? "").includes("gone") && sh.styleAt(0, 2).fg === cellOf("disabled").fg,
    );
  });
});
