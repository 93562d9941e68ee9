// The questions of `keyline install`, and `keyline tour`.
import fs from "node:fs";
import { join } from "node:path";
import { presets } from "@keyline/settings";
import { expect, test } from "vitest";
import { keylineBin, startBash } from "../../../test/kit/keyline.ts";
import { LESSONS } from "../src/tour/lessons.ts";

const rc = `k() { '${process.execPath}' '${keylineBin}' "$@"; echo "status $?"; }`;

async function install(options = {}) {
  const bash = await startBash({ rc, columns: 120, ...options });
  bash.send("k install\r");
  await bash.waitFor("Whose keys");
  return bash;
}

/** The lines that were saved, once the command has ended. */
async function saved(bash) {
  await bash.waitFor("status 0");
  const file = join(bash.home, ".config/keyline/config.bash");
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8").match(/^bleopt.*/gm) : [];
}

test("install offers a preset, sharing and a theme that shows at once, and a new shell has them", async () => {
  const bash = await install();
  bash.keys("down RET down RET");
  await bash.waitFor("for f in");
  const colour = () =>
    JSON.stringify(
      bash.styleAt(
        bash
          .text()
          .split("\n")
          .findIndex((row) => row.includes("for f in")),
        3,
      ),
    );
  await bash.waitFor(() => !colour().includes('"fg":"default"'));
  const first = colour();
  bash.keys("up");
  await bash.waitFor(() => colour() !== first);
  const [, theme] = /^> (\S+)/m.exec(bash.text());
  bash.keys("RET");
  const lines = [`edit_preset=${presets[0].name}`, "history_share=search", `color_scheme=${theme}`];
  expect(await saved(bash)).toEqual(lines.map((line) => `bleopt ${line}`));
  await bash.run("exec bash");
  expect(await bash.run("bleopt history_share")).toBe("bleopt history_share=search");
  expect(await bash.run("k install")).toContain("already loads keyline");
});

test.for([
  ["Enter alone changes nothing", "RET x RET RET", []],
  ["Escape keeps the answers so far", "RET down RET down ESC", ["bleopt history_share=search"]],
  ["Left goes back", "RET down RET left up RET RET", []],
  ["Ctrl-C keeps none", "down RET C-c", []],
])("%s", async ([, keys, lines]) => {
  const bash = await install();
  bash.keys(keys);
  expect(await saved(bash)).toEqual(lines);
  expect(fs.readFileSync(join(bash.home, ".bashrc"), "utf8")).toContain("keyline.bash");
});

test("the questions start from the user's settings, and a .blerc suggests its preset", async () => {
  const bash = await install({ blerc: "bleopt history_share=1" });
  await bash.waitFor(/^> blesh .*suggested: you have ~\/.blerc/m);
  bash.keys("RET");
  await bash.waitFor(/^> fully/m);
  bash.keys("RET RET");
  expect(await saved(bash)).toEqual(["bleopt edit_preset=blesh"]);
});

test.for(["</dev/null", "| cat", "--no-questions"])("install %s asks nothing", async (how) => {
  const bash = await startBash({ rc });
  expect(await bash.run(`k install ${how}`)).toMatch(/^Added keyline[\s\S]*status 0$/);
});

test("each task of the tour can be done as it says, and nothing runs or stays", async () => {
  const bash = await startBash({ rc: `${rc}; export TMPDIR=~/tmp`, files: { "tmp/": "" }, rows: 50 });
  const tasks = {
    colours: 'echo "hello $HOME" >~/ran',
    suggestion: "git c\x1b[C",
    menu: "\tmar\t",
    history: "\x18rtar photo\r",
    fix: "\x18f",
    lines: "\recho $f\rdone",
    undo: "\x17\x17\x1f\x1f",
  };
  bash.send("k tour\r");
  for (const [at, { name, start }] of LESSONS.entries()) {
    await bash.waitFor(
      () => bash.text().includes(`${at + 1}/${LESSONS.length}`) && bash.beforeCursor() === `tour$ ${start}`,
    );
    expect(bash.text()).not.toContain("That's it");
    bash.send(tasks[name]);
    await bash.waitFor("That's it");
    bash.send("\r");
  }
  await bash.waitFor(/That was the tour[\s\S]*status 0/);
  expect(await bash.run("echo * tmp/*")).toBe("tmp tmp/*");
});

test("Ctrl-C leaves the tour, and it needs a terminal", async () => {
  const bash = await startBash({ rc });
  bash.send("k tour\r");
  await bash.waitFor("tour$");
  bash.send("\x03");
  await bash.waitFor("status 0");
  expect(await bash.run("k tour </dev/null")).toBe("keyline: the tour needs a terminal\nstatus 1");
});
