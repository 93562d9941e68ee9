// Under a symbolic link, `..` means one folder to `cd` and another to every other command.
import { requirePackage } from "@keyline/testing";
import { expect, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const BASH_COMPLETION = "/usr/share/bash-completion/bash_completion";
const files = { "real/inner/": "", "real/lower/": "", "view/logical/deep/": "" };
const start = (rc = "", options = {}) =>
  startKeyline({ files: { ...files, ...options }, rc: `ln -s ../real/inner view/link; cd view/link; ${rc}` });

async function completes(shell, typed, line) {
  shell.send(`\x15${typed}\t`);
  await shell.waitFor(() => shell.beforeCursor() === `$ ${line}`);
}

test("Tab offers what the command would find", async () => {
  const shell = await start();
  await completes(shell, "cd ../lo", "cd ../logical/");
  await completes(shell, "pushd ./../logical/d", "pushd ./../logical/deep/");
  await completes(shell, "cd ~/view/link/../lo", "cd ~/view/link/../logical/");
  await completes(shell, "cd -P ../lo", "cd -P ../lower/");
  await completes(shell, "ls ../lo", "ls ../lower/");
  shell.send("\x15");
  await shell.run("set -P");
  await completes(shell, "cd ../lo", "cd ../lower/");
});

test.runIf(requirePackage("bash-completion", BASH_COMPLETION))("with bash-completion too", async () => {
  await completes(await start(`source ${BASH_COMPLETION}`), "cd ../lo", "cd ../logical/");
});

test("highlighting finds the same folder", async () => {
  const shell = await start();
  const line = "ls ../logical ../lower; cd ../logical";
  shell.send(line);
  const styleAt = (at) => shell.styleAt(shell.cursor().row, 2 + at);
  await shell.waitFor(() => shell.line().includes(line) && styleAt(line.length - 1).underline);
  await shell.waitFor(() => styleAt(line.indexOf("wer")).underline);
  expect(styleAt(line.indexOf("cal")).underline).toBeFalsy();
});

test("a suggestion from the history counts as one that would work", async () => {
  const shell = await start("", { ".bash_history": "cd ../logical/deep\ncd ../lost\n" });
  shell.send("cd ");
  await shell.waitFor("$ cd ../logical/deep");
});
