// The settings that ble.sh's README and manual give as examples, each with what it does on the screen.
import { describe, expect, it } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const FILES = { "alpha.tar.gz": "", "alpine.txt": "", "folder/": "" };
const start = (blerc, options) =>
  startKeyline({ blerc, files: FILES, rc: "cd; history -s 'echo earlier'", ...options });

/** Types `text`, and waits until the first row's cell in `column` has `style`. */
async function expectStyle(sh, text, column, style) {
  sh.paste(text);
  await sh.waitFor(() => {
    expect(sh.lines()[0] ?? "").toContain(text.trim());
    expect(sh.styleAt(0, column)).toMatchObject(style);
    return true;
  });
}

describe("a face's spec", () => {
  it.each([
    ["bg=black,fg=white,bold,underline", { bg: 0, fg: 15, bold: true, underline: true }],
    ["blink,invis,strike,italic", { blink: true, invisible: true, strike: true, italic: true }],
    ["standout,fg=orange,bg=transparent", { bold: true, inverse: true, fg: 202, bg: "default" }],
    ["bold,none,fg=#f80,bg=#102030", { bold: false, fg: "#ff8800", bg: "#102030" }],
    ["fg=rgb:100%/0/51,bg=cmy:0/255/0", { fg: "#ff0033", bg: "#ff00ff" }],
    ["fg=cmyk:0/0/255/0,bg=hsl:480/100%/50%", { fg: "#ffff00", bg: "#00ff00" }],
    ["gspec:fg=hsb:240/100%/100%", { fg: "#0000ff" }],
    ["g:0x10901", { fg: 9, bold: true }],
    ["ref:region", { bg: 61 }],
    ["copy:region", { bg: 60 }],
    ["'sgrspec:4;38;5;77'", { underline: true, fg: 77 }],
    ["ansi:$'\\e[1;42m'", { bold: true, bg: 2 }],
  ])("%s", async (spec, style) => {
    const blerc = `ble-color-setface region bg=60,fg=white; ble-color-setface syntax_comment ${spec}; ble-face region=bg=61`;
    await expectStyle(await start(blerc, { env: { COLORTERM: "truecolor" } }), "# note", 4, style);
  });
});

it("a scheme's file names its palette", async () => {
  const scheme = `ble-import contrib/scheme/default
    function ble/contrib/scheme:mine/initialize {
      ble/contrib/scheme:default/initialize
      ble/color/alias/set basic1 123
      ble-face -s syntax_comment 'fg=%basic1,bold'
    }`;
  const sh = await start("ble-import contrib/scheme/mine; ble/contrib/scheme:mine/initialize", {
    files: { ".local/share/blesh/local/contrib/scheme/mine.bash": scheme },
  });
  await expectStyle(sh, "# note", 4, { fg: 123, bold: true });
});

describe("colours", () => {
  const FACES =
    "ble-face syntax_quoted=fg=#ff8700 syntax_command=fg=1 command_builtin=fg=2 syntax_varname=fg=3 varname_export=fg=4";
  it.each([
    ["highlight_syntax=1", "true", 2, { fg: 2 }],
    ["highlight_filename=", "echo", 2, { fg: 1 }],
    ["highlight_filename=1", "echo", 2, { fg: 2 }],
    ["highlight_variable=", "echo $TERM ", 8, { fg: 3 }],
    ["highlight_variable=1", "echo $TERM ", 8, { fg: 4 }],
    ["term_true_colors=semicolon", ": 'a'", 5, { fg: "#ff8700" }],
    ["term_true_colors= term_index_colors='256'", ": 'a'", 5, { fg: 208 }],
    [
      "term_true_colors= term_index_colors='88'",
      ": 'a'",
      5,
      { fg: expect.toSatisfy((fg) => fg > 15 && fg < 88) },
    ],
    ["term_true_colors= term_index_colors=", ": 'a'", 5, { fg: expect.toSatisfy((fg) => fg < 16) }],
    ['filename_ls_colors="$LS_COLORS"', "ls alpha.tar.gz ", 5, { fg: 6, underline: true }],
    ['filename_ls_colors="$LS_COLORS"', "ls folder ", 5, { fg: 5, underline: true }],
    ["filename_ls_colors=", "ls alpha.tar.gz ", 5, { fg: "default", underline: true }],
    [
      "highlight_timeout_sync=500 highlight_timeout_async=5000 syntax_eval_polling_interval=50",
      "ls fold* ",
      5,
      { underline: true },
    ],
  ])("bleopt %s: %s", async (setting, text, column, style) => {
    const sh = await start(`LS_COLORS='di=35:*.gz=31:*.tar.gz=36'; ${FACES}; bleopt ${setting}`);
    await expectStyle(sh, text, column, style);
  });

  it("bleopt highlight_syntax=", async () => {
    const sh = await start(`${FACES}; bleopt highlight_syntax=`);
    await sh.run("echo 'a'");
    expect([sh.styleAt(0, 2).fg, sh.styleAt(0, 8).fg]).toEqual(["default", "default"]);
  });

  it("ble-face, ble-color-setface and ble-color-show list", async () => {
    const sh = await start("ble-face -s region bg=60,fg=white");
    expect(await sh.run("ble-face | grep -w region; ble-color-setface | grep -w region")).toBe(
      "ble-face region=fg=white,bg=60\nble-face region=fg=white,bg=60",
    );
    await sh.run("ble-color-show");
    const row = sh.lines().findIndex((line) => / 201 202 /.test(line));
    expect(sh.styleAt(row, sh.lines()[row].indexOf(" 202") + 1).bg).toBe(202);
  });
});

describe("completion", () => {
  it.each([
    ["complete_auto_delay=300", "echo ear", "", "$ echo earlier"],
    ["complete_auto_history=", "echo al", "C-u e c h o SP f o l", "$ echo folder"],
    ["complete_ambiguous=1", "ls lpin", "TAB TAB !", "$ ls alpine.txt !"],
    ["complete_ambiguous=", "ls lpin", "TAB !", "$ ls lpin!"],
    ["complete_menu_complete=1", "ls alp", "TAB TAB !", "$ ls alpha.tar.gz !"],
    ["complete_menu_complete=", "ls alp", "TAB TAB !", "$ ls alp!"],
  ])("bleopt %s", async (setting, text, keys, line) => {
    const sh = await start(`bleopt ${setting}`);
    sh.type(text);
    if (keys) sh.keys(keys);
    await sh.waitFor(() => (sh.lines()[0] ?? "").startsWith(line));
  });

  it.each(["complete_auto_complete", "complete_auto_history"])(
    "bleopt %s= leaves no suggestion to take",
    async (name) => {
      const sh = await start(`bleopt ${name}=`);
      sh.type("echo ear");
      await sh.waitFor("$ echo ear");
      sh.keys("C-f RET");
      await sh.waitFor(() => sh.lines()[1] === "ear");
    },
  );

  it.each([
    ["1", true],
    ["", false],
  ])("bleopt complete_menu_filter=%s", async (value, narrowed) => {
    const sh = await start(`bleopt complete_auto_complete= complete_menu_filter=${value}`);
    sh.keys("l s SP a l p TAB");
    await sh.waitFor("alpine.txt");
    sh.type("h");
    await sh.waitFor(() => sh.lines()[0] === "$ ls alph" && !sh.text().includes("alpine"));
    await sh.waitFor(() => sh.text().includes("alpha.tar.gz") === narrowed);
  });

  it.each([
    ["ble-sabbrev L='| less'", "command L x"],
    ["ble-sabbrev '\\L'='| less'", "command \\L x"],
  ])("%s", async (blerc, typed) => {
    const sh = await start(blerc);
    await sh.type(typed);
    await sh.waitFor("$ command | less x");
  });
});

describe("marks", () => {
  const ON = "bleopt edit_marker='[ble: %s]' edit_marker_error='[ble: %s]'";
  it.each([
    ["bleopt prompt_eol_mark=''", "printf a", "a"],
    ["bleopt prompt_eol_mark='⏎'", "printf a", "a⏎"],
    [`${ON} exec_errexit_mark=`, "false", ""],
    ["bleopt exec_errexit_mark=$'\\e[91m[error %d]\\e[m'", "false", "[error 1]"],
    [`${ON} exec_elapsed_mark= exec_elapsed_enabled=1`, "true", ""],
    [
      "bleopt exec_elapsed_mark=$'\\e[94m[%ss (%s %%)]\\e[m' exec_elapsed_enabled=1",
      "true",
      expect.stringMatching(/^\[\S+s \(\S+ %\)\]$/),
    ],
    ["bleopt exec_elapsed_mark=took exec_elapsed_enabled='sys+usr>=10*60*1000'", "true", ""],
  ])("%s", async (blerc, command, shown) => {
    const sh = await start(blerc);
    await sh.run(command);
    expect(sh.lines().slice(1, -1).join("\n")).toEqual(shown);
  });

  it("exec_elapsed_enabled by CPU time marks a busy command, and not a waiting one", async () => {
    const sh = await start("bleopt exec_elapsed_mark=took exec_elapsed_enabled='sys+usr>=300'");
    expect(await sh.run("sleep 0.4")).toBe("");
    const busy = "'while (process.cpuUsage().user + process.cpuUsage().system < 4e5);'";
    expect(await sh.run(`${JSON.stringify(process.execPath)} -e ${busy}`)).toBe("took");
  });

  it("bleopt exec_restore_pipestatus=1", async () => {
    const sh = await start("bleopt exec_restore_pipestatus=1");
    await sh.run("true | false");
    expect(await sh.run('echo "${PIPESTATUS[*]}, ${BLE_PIPESTATUS[*]}"')).toBe("0 1, 0 1");
  });
});

describe("widths", () => {
  it.each([
    ["tab_width=", "\t", 6],
    ["tab_width=4", "\t", 2],
    ["char_width_mode='west'", "α", 1],
    ["char_width_mode='east'", "α", 2],
    ["emoji_width=2", "😀", 2],
    ["emoji_width=1", "😀", 1],
    ["emoji_version=13.1", "😀", 2],
  ])("bleopt %s", async (setting, text, width) => {
    const sh = await start(`bleopt ${setting} edit_line_type=graphical prompt_continuation=`);
    sh.paste(`${text}x\n0123456789`);
    await sh.waitFor("0123456789");
    // Down keeps the column that the editor has worked out for the x.
    sh.keys("C-home C-f down |");
    await sh.waitFor(() =>
      sh.lines().some((line) => /^[\d|]+$/.test(line) && line.indexOf("|") === 2 + width),
    );
  });

  it.each([
    ["UTF-8", 1],
    ["C", 2],
  ])("bleopt input_encoding='%s'", async (encoding, characters) => {
    const sh = await start(`bleopt input_encoding='${encoding}'`);
    sh.send(`echo ab\u00e9${"\x7f".repeat(2)}\r`);
    await sh.waitFor(() => sh.lines()[1] === "ab".slice(0, characters));
  });
});

describe("bells", () => {
  it.each([
    ["edit_abell=1", true, ""],
    ["edit_abell=", false, ""],
    ["edit_vbell=", true, ""],
    ["edit_vbell=1 vbell_default_message=' Wuff, -- Wuff!! ' vbell_duration=60000", true, /Wuff, -- Wuff!!$/],
    [
      "edit_vbell=1 vbell_default_message=' BEL ' vbell_duration=30000 vbell_align=right",
      true,
      /^ {70,}BEL$/,
    ],
    ["edit_vbell=1 vbell_default_message=' BEL ' vbell_duration=30000 vbell_align=left", true, /^ BEL$/],
  ])("bleopt %s", async (setting, beeps, message) => {
    const sh = await start(`bleopt ${setting} complete_auto_complete=; ble-bind -f C-t bell`);
    let beeped = false;
    sh.xterm.onBell(() => (beeped = true));
    sh.keys("x C-t");
    await sh.waitFor(
      () => (sh.lines()[0] ?? "").startsWith("$ x") && (!message || message.test(sh.lines()[1])),
    );
    sh.keys("y");
    await sh.waitFor("$ xy");
    expect(beeped).toBe(beeps);
    if (!message) expect(sh.lines()).toEqual(["$ xy"]);
  });

  it("bleopt vbell_duration ends the message", async () => {
    const sh = await start(
      "bleopt edit_vbell=1 vbell_default_message=' BEL ' vbell_duration=200; ble-bind -f C-t bell",
    );
    sh.keys("C-t");
    await sh.waitFor(() => sh.output().includes("BEL") && !sh.text().includes("BEL"));
  });
});

describe("keys", () => {
  it.each([
    [`ble-bind -f 'C-x h' 'insert-string "Hello, world!"'`, "C-x h", "$ Hello, world!"],
    ["my-command() { echo ran; }; ble-bind -c 'M-c' 'my-command'", "x M-c y", "$ x\nran\n$ xy"],
    [
      "my-edit-function() { READLINE_LINE+=$READLINE_POINT; }; ble-bind -x 'C-r' 'my-edit-function'",
      "x C-r",
      "$ x1",
    ],
    [
      `function ble/widget/my/example1 {
        ble/widget/beginning-of-logical-line; ble/widget/insert-string 'echo $('
        ble/widget/end-of-logical-line; ble/widget/insert-string ')'
      }; ble-bind -f C-t my/example1`,
      "i d C-t",
      "$ echo $(id)",
    ],
  ])("%s", async (blerc, keys, screen) => {
    const sh = await start(blerc);
    sh.keys(keys);
    await sh.waitFor(screen);
  });

  it("ble-bind -P and -L", async () => {
    const sh = await start("ble/widget/my/own() { :; }; ble-bind -f C-t my/own");
    expect(await sh.run("ble-bind -P | grep my/; ble-bind -L | grep -x -e my/own -e yank")).toBe(
      "ble-bind -m emacs -f C-t my/own\nmy/own\nyank",
    );
  });
});

it("--noattach, --rcfile and a closing ble-attach", async () => {
  const sh = await startKeyline({
    rc: "cd",
    files: { "other.sh": "ble-bind -f C-t 'insert-string other'" },
    blerc: "ble-bind -f C-t 'insert-string usual'",
    keylineArgs: ["--noattach", "--rcfile", "other.sh"],
    rcAfter: "[[ ${BLE_VERSION-} ]] && ble-attach",
  });
  sh.keys("C-t");
  await sh.waitFor("$ other");
});
