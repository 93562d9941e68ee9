import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { manuals, optionsIn } from "@keyline/edit";
import { requirePackage } from "@keyline/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith, startCompleting } from "../../../test/kit/completing.ts";
import { startKeyline } from "../../../test/kit/keyline.ts";
import { manualsPlugin } from "../src/index.ts";
import { parsePage } from "../src/manuals/page.ts";

const BREW = String.raw`.TH BREW 1
.de XX
.TP
\-\-hidden
..
.SH NAME
brew \- make a pot of tea
.SH OPTIONS
.TP
\fB\-a\fR, \fB\-\-assam\fR
use strong leaves, e.g. for breakfast. Not for evenings.
.TP
.BR \-t ", " \-\-time =\fISECONDS\fP \" a comment
steep for
.I SECONDS
.HP
\fB\-\-milk\fR[=\fIKIND\fR]
.IP
add the cow\(aqs milk
.IP "\fB\-q\fR" 4
.PD 0
.IP "\fB\-\-[no\-]quiet\fR" 4
.PD
do not whistle
.IP "\-c\fIcups\fP or \-\-cups=\fIcups\fP"
serve so many
.PP
\-\-pot <name>
.RS 4
Pick a pot\&.
.RE
`;

const POUR = `.Sh NAME
.Nm pour
.Nd fill a cup
.Sh DESCRIPTION
.Bl -tag
.It Fl c Ar cup
Has
.Nm
fill
.Ar cup .
.It Fl s , Fl -slow Ns = Ns Ar rate
Like
.Xr drip 1 .
.El
`;

const rowsOf = ({ options }) =>
  options.map(({ name, argument, description }) => `${name}${argument}: ${description}`);

test("options are read from man and mdoc pages", () => {
  const [brew, pour] = [parsePage(BREW, "brew"), parsePage(POUR, "pour")];
  expect([brew.summary, pour.summary]).toEqual(["make a pot of tea", "fill a cup"]);
  expect(rowsOf(brew)).toEqual([
    "-a: use strong leaves, e.g. for breakfast",
    "--assam: use strong leaves, e.g. for breakfast",
    "-t SECONDS: steep for SECONDS",
    "--time=SECONDS: steep for SECONDS",
    "--milk[=KIND]: add the cow's milk",
    "-q: do not whistle",
    "--quiet: do not whistle",
    "--no-quiet: do not whistle",
    "-c cups: serve so many",
    "--cups=cups: serve so many",
    "--pot <name>: Pick a pot",
  ]);
  expect(rowsOf(pour)).toEqual([
    "-c cup: Has pour fill cup",
    "-s rate: Like drip(1)",
    "--slow=rate: Like drip(1)",
  ]);
  const names = (word) => optionsIn(brew, word).map(({ name }) => name);
  expect(["-qat30", "--time=3", "-az", "x"].map(names)).toEqual([["-q", "-a", "-t"], ["--time"], [], []]);
});

test.each([
  [
    "a bullet with slashes and a colon",
    String.raw`.IP "\[ci]" 4
\fB\-\-raw\fR / \fB\-r\fR:
.IP
Write it as it is\. Really\.
.IP "\[ci]" 4
\fB\-T#\fR, \fB\-\-threads=#\fR: Use so many\.
.IP "\[ci]" 4
\fB\-\-rm\fR: remove it`,
    [
      "--raw: Write it as it is",
      "-r: Write it as it is",
      "-T#: Use so many",
      "--threads=#: Use so many",
      "--rm: remove it",
    ],
  ],
  [
    "several headings of several lines",
    `.Bl -tag
.It Fl L Xo
.Sm off
.Oo Ar address : Oc
.Ar port : host
.Sm on
.Xc
.It Fl L Xo
.Ar socket
.Xc
Forwards a port.
.El`,
    ["-L [address:]port:host: Forwards a port"],
  ],
  [
    "a heading that goes on after \\c",
    String.raw`.TP
.BI \-F " fs, "\c
.BI \-\-separator " fs"
Split there.`,
    ["-F fs: Split there", "--separator fs: Split there"],
  ],
  [
    "Markdown's tab",
    ".PP\n\\fB-a\\fP, \\fB--all\\fP[=false]\n\tShow all",
    ["-a: Show all", "--all[=false]: Show all"],
  ],
  ["Pod's two devices", '.ie n .IP "-x" 4\n.el .IP "\\f(CW-x\\fR" 4\nMark it.', ["-x: Mark it"]],
])("options are read from %s", (_, list, rows) => {
  expect(rowsOf(parsePage(`.SH NAME\nx - y\n.SH OPTIONS\n${list}\n`, "x"))).toEqual(rows);
});

test("subcommands, and the values of options, are read as terms", () => {
  const page = `.SH NAME\npot - boil\n.SH SYNOPSIS\npot [OPTIONS] COMMAND\n.SH OPTIONS
.TP\n-k KIND\nOne of:\n.RS\n.IP green\nnot fermented\n.RE
.SH COMMANDS\n.PP\nfill, top-up LITRES\n.RS 4\nAdd water.\n.PP\n--cold\n.RS 4\nFrom the tap.\n.RE\n.RE
.PP\npot-empty(1)\n.RS 4\nPour it out.\n.RE\n`;
  const { terms, options } = parsePage(page, "pot");
  expect(terms).toEqual([
    { name: "green", usage: "", description: "not fermented", under: ["-k"] },
    { name: "fill", usage: " LITRES", description: "Add water", command: true },
    { name: "top-up", usage: " LITRES", description: "Add water", command: true },
    { name: "empty", usage: "", description: "Pour it out", command: true },
  ]);
  expect(options.at(-1)).toMatchObject({ name: "--cold", under: ["fill", "top-up"] });
});

test.runIf(["xz", "zstd", "bzip2"].every((name) => requirePackage(name === "xz" ? "xz-utils" : name, name)))(
  "pages are found in any compression and in sections such as 1ssl",
  async () => {
    const root = folderWith(["man1/", "man5/"]);
    const pack = (program) => execFileSync(program, ["-c"], { input: BREW });
    const pages = {
      "a.1.xz": pack("xz"),
      "b.1.zst": pack("zstd"),
      "c.1.bz2": pack("bzip2"),
      "d.1ssl.gz": gzipSync(BREW),
    };
    for (const [name, bytes] of Object.entries(pages)) {
      fs.writeFileSync(`${root}/man1/${name}`, bytes);
      fs.writeFileSync(`${root}/man1/cut-${name}`, bytes.subarray(0, 60));
    }
    fs.writeFileSync(`${root}/man1/e.1`, ".so man1/a.1\n");
    fs.writeFileSync(`${root}/man1/a-pour.1`, POUR);
    fs.writeFileSync(`${root}/man5/a.5`, POUR);
    const { editor } = await startCompleting({ plugins: [manualsPlugin], variables: { MANPATH: root } });
    const source = editor.contributions(manuals).at(-1);
    const summary = async (...words) => (await source.lookUp(words))?.summary;
    for (const name of "abcde") expect(await summary(name), name).toBe("make a pot of tea");
    for (const name of "abcd") expect(await summary(`cut-${name}`), name).toBeUndefined();
    expect([await summary("a.5"), await summary("a", "-t", "3", "pour")]).toEqual([
      "fill a cup",
      "fill a cup",
    ]);
    expect(await source.summaries(["b", "none", "a-pour"])).toEqual([
      "make a pot of tea",
      undefined,
      "fill a cup",
    ]);
  },
);

test("any page gives plain text", () => {
  const piece = fc.constantFrom(
    ...BREW.split(/(?<=\s)/),
    ...POUR.split(/(?<=\s)/),
    "\x1b[2J",
    "\\",
    '"',
    "\x9b",
    "\\[",
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 80, size: "max" }), (pieces) => {
      const manual = parsePage(`.SH NAME\n${pieces.join("")}`, "x");
      expect([manual.summary, ...rowsOf(manual)].join()).not.toMatch(/\p{Cc}/u);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("pages are found, cached, and read again when they or the cache change", async () => {
  const root = folderWith(["man/man1/", "cache/"]);
  fs.writeFileSync(`${root}/man/man1/brew.1.gz`, gzipSync(BREW));
  fs.writeFileSync(`${root}/man/man1/brew-pour.1`, POUR);
  fs.writeFileSync(`${root}/man/man1/steep.1`, ".so man1/brew.1\n");
  fs.writeFileSync(`${root}/man/man1/broken.1.gz`, "not compressed");
  const summary = async (...words) => {
    const variables = { MANPATH: `${root}/man`, XDG_CACHE_HOME: `${root}/cache` };
    const { editor } = await startCompleting({ plugins: [manualsPlugin], variables });
    return (await editor.contributions(manuals).at(-1).lookUp(words))?.summary;
  };
  expect(await summary("/bin/brew", "-a", "other")).toBe("make a pot of tea");
  const [entry] = fs
    .readdirSync(`${root}/cache/keyline/manuals`)
    .map((name) => `${root}/cache/keyline/manuals/${name}`);
  fs.writeFileSync(entry, fs.readFileSync(entry, "utf8").replace("of tea", "from the cache"));
  expect(await summary("brew")).toBe("make a pot from the cache");
  fs.writeFileSync(entry, "{");
  expect(await summary("brew")).toBe("make a pot of tea");
  expect(await summary("brew", "-q", "pour")).toBe("fill a cup");
  expect(await summary("steep")).toBe("make a pot of tea");
  fs.writeFileSync(`${root}/man/man1/brew.1.gz`, gzipSync(BREW.replace("of tea", "of something else")));
  expect(await summary("brew")).toBe("make a pot of something else");
  expect([await summary("broken"), await summary(".."), await summary("ls")]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test("options are completed and described without running the command", async () => {
  const shell = await startKeyline({
    files: {
      "tea/share/man/man1/brew.1": BREW,
      "tea/share/man/man1/pot.1": BREW,
      "tea/share/man/man1/pot-pour.1": POUR,
      "tea/bin/brew": "#!/bin/sh\ntouch ~/ran\n",
    },
    rc: "PATH=~/tea/bin:$PATH; complete -W '--assam --milk pour put' pot",
    blerc: "bleopt complete_auto_complete=",
  });
  for (const [keys, screen] of [
    ["brew --ti\t", /^\$ brew --time=$/m],
    ["brew -\t", /--milk +.*add the cow's milk/],
    ["pot --\t", /^\$ pot --\n--assam +.*use strong leaves/m],
    ["pot p\t", /pour +.*fill a cup/],
  ]) {
    shell.send(`\x15${keys}`);
    await shell.waitFor(screen);
  }
  expect(fs.existsSync(`${shell.home}/ran`)).toBe(false);
});
