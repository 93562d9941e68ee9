import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { keylineBin, startBash } from "../../../test/kit/keyline.ts";

const read = (file) => readFileSync(file, "utf8");

test("`keyline` opens a trial Bash with the user's rc, and passes on its status", async () => {
  const outer = await startBash({ rc: "alias hi='echo hello'; PS1=\"$SHLVL$ \"", prompt: /\d\$ / });
  const before = read(join(outer.home, ".bashrc"));
  expect(await outer.run(`'${process.execPath}' '${keylineBin}'`)).toContain("`exit` leaves it");
  expect(await outer.run("hi; type -t ble-detach; env | grep TRIAL")).toBe("hello\nfunction");
  expect(await outer.run("keyline path")).toMatch(/\/keyline\.bash$/);
  await outer.run("exit 7");
  expect(await outer.run("echo $?; type -t ble-detach")).toBe("7");
  expect(read(join(outer.home, ".bashrc"))).toBe(before);
});

test("the installed line loads keyline in a new Bash", async () => {
  const outer = await startBash();
  await outer.run(`'${process.execPath}' '${keylineBin}' install --no-questions`);
  await outer.run("exec bash");
  expect(await outer.run("type -t ble-detach")).toBe("function");
});
