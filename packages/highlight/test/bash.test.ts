import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { keylineBin, startKeyline } from "../../../test/kit/keyline.ts";

const [BUILTIN, FUNCTION, PROGRAM, UNKNOWN] = [32, 99, 69, 196];
const colourAt = (sh, column) => sh.styleAt(sh.cursor().row, column).fg;

test("commands get their kinds from the live shell", async () => {
  const sh = await startKeyline();
  sh.type("cd; env; later");
  await sh.waitFor(
    () => [2, 6, 11].map((at) => colourAt(sh, at)).join() === [BUILTIN, PROGRAM, UNKNOWN].join(),
  );
  sh.keys("C-u");
  await sh.run("later() { :; }");
  sh.type("later");
  await sh.waitFor(() => colourAt(sh, 2) === FUNCTION);
  sh.keys("C-u");
  sh.send("for n in 1 2; do\recho n$n\rdone\r");
  await sh.waitFor(/^n1\nn2$/m);
  expect(sh.text()).not.toMatch(/^> /m);
});

test("colouring runs nothing and changes nothing", async () => {
  const rc = `code='a[$(touch ran)]'; declare -n ref='a[$(touch ran)]'; declare -i n=1; RANDOM=7; first=$RANDOM; RANDOM=7
    command_not_found_handle() { touch ran; }`;
  const sh = await startKeyline({ rc, columns: 300 });
  const words = "$(touch ran) `touch ran` <(touch ran) ${v:=x} $((code + n++)) ${a[code]} ${!code} ${code@P}";
  const text = `nope ${words} $ref "$code" $RANDOM /**/* {1..10000000} ~$code >ran; $code; $ref; cd`;
  sh.paste(text);
  await sh.waitFor(() => colourAt(sh, 2) === UNKNOWN && colourAt(sh, text.length) === BUILTIN);
  sh.keys("C-u");
  expect(await sh.run('echo "${v-unset} $n $((first == RANDOM))"')).toBe("unset 1 1");
  expect(existsSync(join(sh.home, "ran"))).toBe(false);
});

test("`keyline highlight` colours a script and keeps its text", () => {
  const run = (args, input) =>
    spawnSync(process.execPath, [keylineBin, "highlight", ...args], { input, encoding: "utf8", env: {} });
  const { stdout } = run([], "if a; then\n\techo 'x\x1b\ny'\nfi\n");
  expect(stdout).toContain("\x1b[0;1;38;5;133mif");
  expect(stdout.replaceAll("\x1b", "ESC").replace(/ESC\[[\d;]*m/g, "")).toBe(
    "if a; then\n\techo 'x^[\ny'\nfi\n",
  );
  expect(run(["/no/such"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot read /no/such"),
  });
});
