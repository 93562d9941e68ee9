import { requirePackage } from "@keyline/testing";
import { expect, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const PLAIN = "ble-import vim-airline\nbleopt vim_airline_left_sep='>' vim_airline_right_sep='<'\n";
const rowIs = (sh, pattern) => sh.waitFor(() => pattern.test(sh.lines().at(-1)));
const background = (sh, column) => sh.styleAt(23, column).bg;

test("names each Vim mode in a colour of its own", async () => {
  const sh = await startKeyline({ blerc: PLAIN, rc: "set -o vi" });
  await rowIs(sh, /^ INSERT > ~ +bash < UTF-8\[unix\] < 0% !1\/1 \(1,3\) ?$/);
  const colours = new Set([background(sh, 1)]);
  sh.type("echo");
  for (const [key, label] of [
    ["ESC", "NORMAL"],
    ["V", "V-LINE"],
    ["ESC", "NORMAL"],
    ["R", "REPLACE"],
  ]) {
    sh.keys(key);
    await rowIs(sh, new RegExp(`^ ${label} >`));
    colours.add(background(sh, 1));
  }
  expect(colours.size).toBe(4);
  expect(sh.text()).not.toContain("-- REPLACE --");
});

test("sections are prompt strings, and give way on a narrow screen", async () => {
  const sh = await startKeyline({
    blerc: `${PLAIN}bleopt vim_airline_section_c='$n' vim_airline_section_z=end; n=1`,
  });
  await rowIs(sh, /^ EMACS > 1 .*bash.* end ?$/);
  await sh.run("n=2");
  await rowIs(sh, /^ EMACS > 2 /);
  sh.resize(24, 24);
  await rowIs(sh, /^ EMACS > 2 +< end ?$/);
});

test("a theme changes the colours, but not a face that the user has set", async () => {
  const sh = await startKeyline({ blerc: `${PLAIN}ble-face vim_airline_c=bg=52` });
  await sh.waitFor(() => background(sh, 1) === 75);
  await sh.run("bleopt vim_airline_theme=light");
  await sh.waitFor(() => background(sh, 1) === 25 && background(sh, 30) === 52);
});

test("a theme file is run, and an unknown theme is named", async () => {
  const theme = "function ble/lib/vim-airline/theme:mine/initialize { ble-face -s vim_airline_a bg=99; }";
  const files = { ".local/share/blesh/local/airline/mine.bash": `ble-import lib/vim-airline\n${theme}\n` };
  const sh = await startKeyline({ blerc: `${PLAIN}bleopt vim_airline_theme=mine`, files });
  await sh.waitFor(() => background(sh, 1) === 99);
  await sh.run("bleopt vim_airline_theme=nonesuch");
  await sh.waitFor("there is no theme `nonesuch`");
});

test.runIf(requirePackage("git"))("shows the Git branch, and whether it has changes", async () => {
  const blerc = `${PLAIN}bleopt vim_airline_symbol_branch=on: vim_airline_symbol_dirty=!`;
  const sh = await startKeyline({ blerc, rc: "git init -qb trunk repo; cd repo" });
  await rowIs(sh, /> on:trunk >/);
  await sh.run("touch file; git add file");
  await rowIs(sh, /> on:trunk! >/);
});
