import { expect, test } from "vitest";
import { startKeyline } from "../../../../test/kit/keyline.ts";

/** The marks that were sent, with the redrawings of one prompt counted once. */
const marksOf = (output) =>
  [...output.matchAll(/\x1b\]133;([^\x07]*)\x07/g)]
    .map((match) => match[1])
    .join(" ")
    .replace(/(A B )+(?=A B)/g, "");

test("prompt, command, output and status are marked in order", async () => {
  const sh = await startKeyline();
  await sh.run("printf 'o%st' u; (exit 3)");
  await sh.run("true");
  expect(marksOf(sh.output())).toBe("A B C D;3 A B C D;0 A B");
  expect(sh.output()).toMatch(/133;A\x07\$ \x1b\]133;B\x07.*\n[^\n]*133;C\x07[^\n]*out\x1b\]133;D;3\x07/s);
});

test("an empty or abandoned line has no output to mark", async () => {
  const sh = await startKeyline();
  await sh.run("");
  await sh.type("x");
  await sh.keys("C-c");
  await sh.waitFor(/\^C\n\$/);
  await sh.type("true\r");
  await sh.waitFor(() => /D;0.*B/.test(marksOf(sh.output())));
  expect(marksOf(sh.output())).toBe("A B C D;0 A B");
});

test("the directory is reported as a URL", async () => {
  const sh = await startKeyline({ rc: String.raw`d=$'a b;é\e\xff'; mkdir "$d"` });
  await sh.run('cd "$d"');
  expect(sh.output()).toMatch(/\x1b\]7;file:\/\/[\w.-]*\/[^\x07]*\/a%20b%3B%C3%A9%1B%FF\x07/);
});

test.each([
  ["in PS1", String.raw`PS1='\[\e]133;A;theirs\a\e]7;theirs\a\]$ '`],
  [
    "by a function that a hook calls",
    String.raw`send() { printf '\e]133;A;theirs\a\e]7;theirs\a'; }; hook() { send; }; PROMPT_COMMAND=hook`,
  ],
])("nothing is doubled that the terminal's script sends %s", async (_, rc) => {
  const sh = await startKeyline({ rc });
  await sh.run("true");
  expect(new Set(marksOf(sh.output()).split(" "))).toEqual(new Set(["A;theirs"]));
  expect(sh.output()).not.toContain("]7;file:");
});

test("the Linux console gets none", async () => {
  const sh = await startKeyline({ env: { TERM: "linux" } });
  await sh.run("true");
  expect(sh.output()).not.toContain("\x1b]");
});
