import { execFileSync } from "node:child_process";
import { parseGspec } from "@keyline/canvas";
import { evaluateArithmetic, importerOf, importers } from "@keyline/edit";
import { splitWords } from "@keyline/syntax";
import { startEditor } from "@keyline/testing";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { plugins } from "../../../test/kit/editor.ts";
import { schemeFaces, schemeNames } from "../src/faces/schemes.ts";
import { inertFaces, inertOptions, quote, retiredOptions } from "../src/index.ts";
import { inertFace } from "../src/options/inert.ts";

/** An editor with every plug-in, and a way to run command lines that gives all they print. */
async function start(...extra) {
  const test = await startEditor({ plugins: [...plugins, ...extra] });
  onTestFinished(() => test.close());
  const run = async (lines) => {
    let output = "";
    for (const line of lines.split("; ")) {
      const [name, ...args] = splitWords(line).words;
      const { stdout = "", stderr = "", status } = await test.command(name, ...args);
      output += stdout + stderr + (status ? `[${status}]\n` : "");
    }
    return output.trimEnd();
  };
  return { test, run };
}

describe("the commands", () => {
  it.each([
    ["bleopt tab_width=4 indent_tabs=; bleopt -u", "bleopt indent_tabs=\nbleopt tab_width=4"],
    ["bleopt tab_width=4; bleopt -r tab_@; bleopt tab_w?dth", "bleopt tab_width="],
    ["bleopt mine:=a; bleopt mine+=b mine+=a mine+=c mine-=b; bleopt mine", "bleopt mine=a:c"],
    ["bleopt mine:=$'\\e[m\\n'; bleopt mine", "bleopt mine=$'\\e[m\\n'"],
    [
      "bleopt edit_vbell=1 edit_abell=; bleopt edit_bell edit_vbell",
      "bleopt edit_bell=vbell\nbleopt edit_vbell=1",
    ],
    ["bleopt rps1=x; bleopt prompt_rps1", "bleopt prompt_rps1=x"],
    ["bleopt keymap_vi_nmap_cursor=2; bleopt keymap_vi_nmap_cursor", "bleopt keymap_vi_nmap_cursor=2"],
    ["bleopt tab_width=x", "bleopt: tab_width needs an integer, not 'x'\n[1]"],
    ["bleopt color_scheme=papre", "bleopt: 'papre' is no value of color_scheme; did you mean paper?\n[1]"],
    ["bleopt 'tab_width = 4'", "bleopt: 'tab_width = 4' is neither NAME nor NAME=VALUE\n[1]"],
    ["bleopt $'\\e[2J'", "bleopt: '^[[2J' is neither NAME nor NAME=VALUE\n[1]"],
    ["bleopt --rest", "bleopt: unknown flag '--rest'; did you mean --reset?\n[2]"],
    ["ble-face 'region=fg=008, bg=none,bold'; ble-face -u", "ble-face region=bold,fg=gray"],
    ["ble-face -s region 'sgrspec:4;31'; ble-face region", "ble-face region=underline,fg=brown"],
    ["ble-face region=ansi:$'\\e[1mx\\e[44m'; ble-face region", "ble-face region=bold,bg=navy"],
    ["ble-face region=g:0x10901; ble-face region", "ble-face region=bold,fg=red"],
    [
      "ble-face a:=bold b:=ref:a c:=copy:a a:=italic; ble-face a=blink; ble-face ?",
      "ble-face a=blink\nble-face b=ref:a\nble-face c=bold",
    ],
    ["ble-face a:=bold; ble-face a=none; ble-face -r a; ble-face a", "ble-face a=bold"],
    [
      "ble-face syntax_quot@=none; ble-face -u",
      "ble-face syntax_quotation=none\nble-face syntax_quoted=none",
    ],
    ["ble-face region=ref:region", "ble-face: the face region would refer to itself\n[1]"],
    ["ble-face region=underlined", "ble-face: unknown attribute 'underlined'; did you mean underline?\n[1]"],
    ["ble-face -s region", "ble-face: -s needs FACE SPEC\n[2]"],
    ["ble-color-setface region fg=1, bold; ble-color-setface region", "ble-face region=bold,fg=brown"],
    ["ble-bind -m read -f C-c read/cancel -m safe -f a nop -m vi_digraph --cursor 2", ""],
    ["ble-import --load contrib/integration/nix-completion", ""],
    [
      "ble-import --load layer/pattern",
      "ble-import: keyline lacks ble.sh's 'layer/pattern'. It paints into ble.sh's screen buffers. A plug-in can add a layer of colours.\n[1]",
    ],
    ["ble-bind -m emasc -f a nop", "ble-bind: unknown keymap 'emasc'; did you mean emacs?\n[1]"],
    ["ble-bind -f Ctrl+a nop", "ble-bind: unknown key 'Ctrl+a'; did you mean C-a?\n[1]"],
    ["ble-bind -f M-Enter nop", "ble-bind: unknown key 'M-Enter'; did you mean M-RET?\n[1]"],
    [
      "ble-bind -f a '@marked forwad-char'",
      "ble-bind: unknown widget 'forwad-char'; did you mean forward-char?\n[1]",
    ],
    ["ble-bind -f C-a", "ble-bind: -f needs KEYS WIDGET\n[2]"],
    ["ble-bind --cursor bar", "ble-bind: --cursor needs an integer, not 'bar'\n[1]"],
    [
      "ble-import --load config/readlin",
      "ble-import: there is no plug-in or script called 'config/readlin'; did you mean config/readline?\n[1]",
    ],
    ["ble-import --load contrib/config/readline.bash; bleopt highlight_syntax", "bleopt highlight_syntax="],
  ])("%s", async (lines, output) => {
    const { run } = await start();
    expect(await run(lines)).toBe(output);
  });

  it.each(
    "bleopt ble-face ble-color-setface ble-color-show ble-bind blehook ble-import ble-reload".split(" "),
  )("%s --help", async (name) => {
    const { run } = await start();
    expect(await run(`${name} --help`)).toMatch(new RegExp(`^usage: ${name}[^]*[^\\]]$`));
  });

  it("lets the next line use what an import brings", async () => {
    const extra = {
      name: "extra",
      async setup(api) {
        await Promise.resolve();
        api.option({ name: "extra_text", type: "text", default: "", description: "" });
        api.widget("extra", "", ({ editor }) => editor.insert(editor.options.get("extra_text")));
      },
    };
    const { run, test } = await start({
      name: "finder",
      setup: (api) => void api.contribute(importers, importerOf({ extra: async () => extra })),
    });
    expect(await run("ble-import --load lib/extra.sh; bleopt extra_text=hi; ble-bind -f C-t extra")).toBe("");
    await test.keys("C-t");
    expect(test.buffer).toBe("hi|");
  });

  it("accepts what has no meaning here quietly, and lists there nothing that has one", async () => {
    const { run, test } = await start();
    const inert = inertOptions.flatMap(({ names }) => names);
    const declared = inert.filter((name) => test.editor.options.spec(name));
    expect(declared, "declared by a plug-in, so to be taken out of options/inert.ts").toEqual([]);
    for (const name of [...inert, ...retiredOptions.keys()]) expect(await run(`bleopt ${name}=1`)).toBe("");
    for (const name of inertFaces.flatMap(({ names }) => names)) {
      expect(test.editor.faces.spec(name), name).toBeUndefined();
      expect(await run(`ble-face ${name}=bold`)).toBe("");
    }
  });

  it.each(schemeNames.slice(1))("the scheme %s changes faces that exist, under the user's", async (name) => {
    const { run, test } = await start();
    const before = await run("ble-face");
    await run(`ble-face region=blink; bleopt color_scheme=${name}`);
    expect(
      Object.keys(schemeFaces(name)).filter((face) => !test.editor.faces.spec(face) && !inertFace(face)),
    ).toEqual([]);
    expect(await run("ble-face region")).toBe("ble-face region=blink");
    await run("ble-face -r");
    expect(await run("ble-face")).not.toBe(before);
    await run("bleopt color_scheme=default");
    expect(await run("ble-face")).toBe(before);
  });
});

describe("ble-bind", () => {
  it.each([
    [`-f 'C-x h' 'insert-string "a  b"'`, "|", "\x18h", "a  b|"],
    ["C-t 'insert-string x'", "|", "\x14", "x|"],
    ["-f C-a -", "ab|", "\x01", "ab|"],
    ["-f C-a ''", "ab|", "\x01", "ab|"],
    [String.raw`-s C-t '"\C-a"'`, "ab|", "\x14", '"|ab"'],
    ["-f C-t '@marked backward-char' -f C-o kill-region", "ab|", "\x14\x0f", "a|"],
    ["-f __defchar__ 'insert-string *'", "|", "ab", "**|"],
    ["-f 'j k' 'insert-string !' -T j 0", "|", "jx", "jx|"],
    ["-k 'ESC [ 9 9 ~' home", "ab|", "\x1b[99~", "|ab"],
    ["--csi 98~ left", "ab|", "\x1b[98~", "a|b"],
  ])("%s", async (args, before, typed, after) => {
    const { run, test } = await start();
    expect(await run(`ble-bind ${args}`)).toBe("");
    test.buffer = before;
    await test.type(typed);
    expect(test.buffer).toBe(after);
  });

  it("sets the cursor's shape", async () => {
    const { run, test } = await start();
    await run("ble-bind --cursor 5");
    await test.type("a");
    expect(test.takeOutput()).toContain("\x1b[5 q");
  });

  it("prints bindings that it reads back", async () => {
    const { run } = await start();
    await run(String.raw`ble-bind -x C-t 'a "b"' -c M-c ls -s M-s '\e"x' -f "M-'" "insert-string 'a b'"`);
    const printed = await run("ble-bind -P");
    const other = await start();
    for (const line of printed.split("\n")) {
      const { stderr } = await other.test.command(...splitWords(line).words);
      expect(stderr, line).toBe("");
    }
    expect((await other.run("ble-bind -P")).split("\n").sort()).toEqual(printed.split("\n").sort());
  });
});

describe("Tab", () => {
  it.each([
    ["bleopt tab_w", "bleopt tab_width="],
    ["bleopt color_scheme=pap", "bleopt color_scheme=paper "],
    ["bleopt --cha", "bleopt --changed "],
    ["ble-face syntax_til", "ble-face syntax_tilde="],
    ["ble-face region=bold,fg=oli", "ble-face region=bold,fg=olive"],
    ["ble-face -s region ref:syntax_til", "ble-face -s region ref:syntax_tilde "],
    ["ble-color-setface syntax_til", "ble-color-setface syntax_tilde "],
    ["ble-bind -m ema", "ble-bind -m emacs "],
    ["ble-bind -f 'C-x C-hom", "ble-bind -f 'C-x C-home' "],
    ["ble-bind -f C-t zap-", "ble-bind -f C-t zap-to-char "],
    ["blehook PREE", "blehook PREEXEC"],
    ["ble-import config/r", "ble-import config/readline "],
  ])("%s", async (before, after) => {
    const { test } = await start();
    test.buffer = before;
    await test.keys("TAB");
    expect(test.buffer).toBe(`${after}|`);
  });
});

describe("against Bash", () => {
  const bash = (script) => execFileSync("bash", { input: script, encoding: "utf8", stdio: "pipe" });

  it("integer options take its arithmetic", () => {
    const operators = "+ - * / % < > <= >= == != & | ^ && ||".split(" ");
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("0", "1", "7", "12", "010", "0x1f", "2#101", "2**3", "(1<<4)", "08", "n"),
        fc.tuple(tie("term"), fc.constantFrom(...operators), tie("term")).map((parts) => parts.join(" ")),
        fc
          .tuple(fc.constantFrom("- ", "!", "~", ""), tie("term"))
          .map(([sign, inner]) => `${sign}(${inner})`),
        fc.tuple(tie("term"), tie("term"), tie("term")).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
      ),
    }));
    const texts = [...fc.sample(term, { seed: 1, numRuns: 400 }), "1 +", "(1", "1 2"];
    const answers = bash(
      `n=5\n${texts.map((text) => `if let 'v=(${text})',1; then echo $v; else echo; fi\n`).join("")}`,
    );
    const ours = texts.map((text) => `${text} = ${evaluateArithmetic(text, () => 5) ?? ""}`);
    expect(ours).toEqual(texts.map((text, n) => `${text} = ${answers.split("\n")[n]}`));
    expect(
      ["a[$(id)]", "x", "n=1", "(".repeat(1e5), "9**99"].map((text) => evaluateArithmetic(text)),
    ).toEqual(Array(5).fill(undefined));
  });

  it("quoted values read back as they were", () => {
    const unit = fc.constantFrom(..."a '\"\\$`~!*\n\x1b\x01é7");
    const texts = fc.sample(fc.string({ unit }), { seed: 2, numRuns: 200 });
    expect(
      bash(`printf '%s\\0' ${texts.map(quote).join(" ")}`)
        .split("\0")
        .slice(0, -1),
    ).toEqual(texts);
    expect(splitWords(texts.map(quote).join(" "))).toEqual({ words: texts, dynamic: false });
  });
});

it.each([
  ["-m lastarg -f C-g lastarg/cancel", "x SP M-. M-. C-g C-g", "x |"],
  ["-m lastarg -f p lastarg/next", "p M-. p SP p", "pold p|"],
  ["-m lastarg -f RET lastarg/exit", "M-. RET M-.", "newnew|"],
  ["-m lastarg -f M-_ lastarg/exit-default", "M-. M-_", "newnew|"],
  ["-m yankpop -f C-g yankpop/cancel", "a C-u b C-u x C-y M-y C-g", "x|"],
  ["-m yankpop -f n yankpop/next -f p yankpop/prev", "a C-u b C-u c C-u C-y M-y n p SP n", "b n|"],
  ["-m yankpop -f n yankpop/next", "a C-u C-y n", "an|"],
  ["-m selection -f DEL selection/exit-default", "a b c S-left DEL", "a|c"],
])("ble-bind %s, then %s", async (binding, keys, after) => {
  const test = await startEditor({ plugins, history: ["echo old", "echo new"], screen: false });
  onTestFinished(() => test.close());
  expect((await test.command("ble-bind", ...binding.split(" "))).stderr).toBeFalsy();
  await test.keys(keys);
  expect(test.buffer).toBe(after);
});

it.each([
  ["gamma=0", "#c04000"],
  ["gamma=100", "#911000"],
  ["rotate=120", "#00c040"],
  ["rotate=-120", "#4000c0"],
  ["saturation=-100", "#c0c0c0"],
  ["brightness=-50", "#602000"],
  ["contrast=-100", "#808080"],
  ["alpha=0", "#8888ff"],
])("colorglass_%s draws #c04000 as %s, and leaves the setting", async (setting, drawn) => {
  const { test, run } = await start();
  await run(`ble-import --load contrib/colorglass; ble-face syntax_comment=fg=#c04000`);
  expect(await run(`bleopt colorglass_${setting}; ble-face syntax_comment`)).toContain("fg=#c04000");
  expect(test.editor.faces.style("syntax_comment")).toEqual(parseGspec(`fg=${drawn}`));
});
