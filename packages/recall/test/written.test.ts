import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { startBash, startKeyline } from "../../../test/kit/keyline.ts";
import { Joined } from "../src/written/joined.ts";
import { formatLayout, layoutOf, parseLayout, render } from "../src/written/layout.ts";
import { Layouts } from "../src/written/layouts.ts";
import { recordIn, scratch } from "./kit.ts";

test.each([
  ["for f in a b; do\n    echo $f\ndone", ["ls", "for f in a b; do echo $f; done"]],
  ["a \\\n  b |\n\tc", ["a   b | \tc"]],
  ["case x in\n  a) b\n  ;;\nesac", ["case x in   a) b;   ;; esac"]],
  ["cat <<E\n\n one\nE", ["cat <<E\n\n one\nE\n"]],
  ["a\n\n# why\nif b\nthen c\nfi", ["z", "a", "# why", "if b; then c; fi"]],
  ["a\na\nb\na", ["b", "a"]],
])("%j comes back from %j", (text, entries) => {
  const { kept, layout } = layoutOf(text, entries);
  expect(render(parseLayout(formatLayout(layout)), kept)).toBe(text);
  expect(render(layout, kept.toUpperCase())).toBeUndefined();
});

test.each([
  ["a\n secret\nb", ["a", "b"], "a\nb"],
  ["a\necho !$\nb", ["a", "echo a", "b"], "a\necho a\nb"],
  ["a\n secret", ["x", "a"], undefined],
  [" if a\nthen b\nfi", ["x", "y"], undefined],
])("of %j, what Bash did not keep stays out", (text, entries, expected) => {
  expect(layoutOf(text, entries, entries.length)?.text).toBe(expected);
});

test("following a list that grows and loses its oldest entries gives what joining it anew gives", () => {
  const layouts = new Layouts();
  layouts.add(layoutOf("a\nb", ["a", "b"]).layout);
  layouts.add(layoutOf("if c\nthen d\nfi", ["if c; then d; fi"]).layout);
  const followed = new Joined(layouts);
  let entries = [];
  for (let step = 0, seed = 1; step < 400; step++) {
    seed = (seed * 48271) % 2147483647;
    entries.push(["a", "b", "e", "if c; then d; fi"][seed % 4]);
    if (entries.length > 12) entries = entries.slice(1 + (seed % 3));
    const anew = new Joined(layouts);
    for (const joined of [followed, anew]) joined.update(entries, false);
    expect({ ...followed }).toEqual({ ...anew });
  }
});

const paste = (text) => `\x1b[200~${text}\x1b[201~`;
const LOOP = "for f in a b; do\n    echo $f\ndone";
const COMMENTED = "if true; then # always\n  # zebra\n\n  echo yes\nfi";
const BLOCK = "cd /\ncat <<E\n  here\n\nE\necho 'one\ntwo'\n: 3\n: 4\necho end-of-block";

/** Starts shells with one history file and one record. `C-t` writes the line to a file, for `shown` to read. */
function family(settings = "", start = startKeyline) {
  const home = scratch();
  const rc = `HISTFILE=${home}/history XDG_STATE_HOME=${home}/.local/state HISTCONTROL=ignorespace; ${settings}
    bind -x '"\\C-t": printf %s "$READLINE_LINE" >${home}/line; READLINE_LINE='`;
  const open = async (blerc) => {
    const sh = await start({ rc, blerc });
    let count = 0;
    return Object.assign(sh, {
      async shown(keys) {
        await this.enter(`${keys}\x14`);
        return fs.readFileSync(`${home}/line`, "utf8");
      },
      async enter(keys) {
        sh.send(`${keys} echo ready $((${++count}))\r`);
        await sh.waitFor(new RegExp(`^ready ${count}$`, "m"));
        await sh.waitForPrompt();
      },
      async leave() {
        sh.send(" exit\r");
        await sh.waitForExit();
      },
    });
  };
  return { home, open, file: () => fs.readFileSync(`${home}/history`, "utf8") };
}
const up = (count) => "\x1b[A".repeat(count);

test.each(["HISTCONTROL=ignoreboth", "HISTCONTROL=ignorespace:erasedups HISTTIMEFORMAT='%T '"])(
  "commands come back as they were written, also in a later shell: %s",
  async (settings) => {
    const { home, open } = family(settings);
    const first = await open();
    await first.enter("for f in a b; do\recho $f\rdone\r");
    await first.enter(`${paste(COMMENTED)}\r`);
    await first.enter(`${paste(`${BLOCK}\n`)}\r`);
    first.send("echo don't\r\x03");
    await first.waitFor("^C");
    await first.enter("");
    expect(await first.run(" shopt lithist")).toMatch(/off/);
    const expected = ["echo don't", BLOCK, COMMENTED, LOOP];
    for (const [n, text] of expected.entries()) expect(await first.shown(up(n + 1))).toBe(text);
    await first.leave();

    const later = await open();
    for (const [n, text] of expected.entries()) expect(await later.shown(up(n + 1))).toBe(text);
    expect(await later.shown("for f\x1b[C")).toBe(LOOP);
    expect(await later.shown("\x18rzebra\r")).toBe(COMMENTED);
    const layouts = () => fs.readFileSync(`${recordIn(home)}/layouts.jsonl`, "utf8");
    expect(layouts()).not.toMatch(/echo|zebra|here/);
    await later.run(" history -c");
    await vi.waitFor(() => expect(layouts()).not.toContain("command"), { timeout: 30_000 });
  },
);

test("a block that ends the shell comes back whole", async () => {
  const { open } = family();
  const first = await open();
  first.send(`${paste(": a\n: b\nexit")}\r`);
  await first.waitForExit();
  expect(await (await open()).shown(up(1))).toBe(": a\n: b\nexit");
});

test("commands that were once pasted together stay apart when they are typed apart", async () => {
  const sh = await family().open();
  await sh.enter(`${paste(": a\n: b")}\r: c\r: a\r: b\r`);
  expect([await sh.shown(up(1)), await sh.shown(up(4))]).toEqual([": b", ": a\n: b"]);
});

test("with history_share=search, searches and suggestions see a running command, and Up does not", async () => {
  const { open, file } = family();
  const [a, b] = [await open("bleopt history_share=search"), await open("bleopt history_share=search")];
  await b.run(": mine");
  a.send("read -r running\r");
  await vi.waitFor(() => expect(file()).toContain("running"), { timeout: 30_000 });
  expect(await b.shown("read -\x1b[C")).toBe("read -r running");
  await a.enter("\r");
  await a.enter("for f in a b; do\recho $f\rdone\r");
  expect(await b.shown("\x18rforf\r")).toBe(LOOP);
  expect(await b.shown("\x12runn\n")).toBe("read -r running");
  expect(await b.shown(up(2))).toBe(": mine");
  expect(await b.shown("\x1b.")).toBe("mine");
  expect(await b.run("echo !!")).toMatch(/^: mine$/m);
  expect(await a.shown(up(1))).toBe(LOOP);
  await a.leave();
  await b.leave();
  expect(file()).toBe(": mine\nread -r running\nfor f in a b; do\necho $f\ndone\necho : mine\n");
});

test("with history_share=1, a suggestion from another shell leaves `!!` alone", async () => {
  const { open } = family();
  const [a, b] = [await open("bleopt history_share=1"), await open("bleopt history_share=1")];
  await b.run(": mine");
  await a.run("echo theirs");
  b.send("ec");
  await b.waitFor(() => b.line().trimEnd() === "$ echo theirs");
  await b.enter("ho !!\r");
  expect(b.text()).toMatch(/^: mine$/m);
  expect(await b.run(" history")).toMatch(/mine\n.*mine\n.*theirs/);
});

test.each(["", "HISTCONTROL=ignoreboth:erasedups HISTIGNORE='true*' HISTSIZE=4"])(
  "saving a command as it starts leaves the list and the file as plain Bash has them: %s",
  async (settings) => {
    const lines = [
      ": a",
      ": b",
      ": b",
      " : c",
      "true",
      ": a",
      ": !!",
      ": !-3",
      "^a^d",
      ": '!x'",
      ": e",
      "fc -ln -1",
    ];
    const outcomes = [];
    for (const start of [startBash, startKeyline]) {
      const { open, file } = family(`PROMPT_COMMAND='history -a'; ${settings}`, start);
      const sh = await open("bleopt history_share=search");
      const printed = [];
      for (const line of [...lines, "history"]) printed.push(await sh.run(line));
      outcomes.push([printed, file()]);
    }
    expect(outcomes[1]).toEqual(outcomes[0]);
  },
);
