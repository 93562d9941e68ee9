import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { manuals, optionsIn } from "@keyline/edit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith, startCompleting } from "../../../test/kit/completing.ts";
import { startKeyline } from "../../../test/kit/keyline.ts";
import { parsePage } from "../src/descriptions/page.ts";
import { manualsPlugin } from "../src/index.ts";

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
