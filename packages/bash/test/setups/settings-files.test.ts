import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startKeyline } from "../../../../test/kit/keyline.ts";

test("relative XDG folders are neither read nor written", async () => {
  const names = ["CONFIG", "DATA", "CACHE", "STATE"].map((kind) => `XDG_${kind}_HOME`);
  const bash = await startKeyline({
    env: Object.fromEntries(names.map((name) => [name, "here"])),
    files: {
      "here/keyline/init.bash": "loaded+=' wrong-init'",
      "here/keyline/config.bash": "loaded+=' wrong-config'",
      ".config/keyline/init.bash": "loaded+=init",
      ".config/keyline/config.bash": "loaded+=' config'",
    },
  });
  expect(await bash.run("echo $loaded")).toBe("init config");
  expect(await bash.run("bleopt import_path")).toContain("/.local/share/blesh/local");
  expect(readdirSync(join(bash.home, "here"), { recursive: true })).toHaveLength(3);
});

test("a settings file with CRLF is read through a path that FreeBSD has, and keeps the terminal as its input", async () => {
  const blerc = '\ufeff# first\r\n[[ -t 0 ]] && seen="$BASH_SOURCE $LINENO"\r\nreturn\r\nseen=late\r\n';
  const bash = await startKeyline({ blerc });
  expect(await bash.run("echo $seen")).toBe("/dev/fd/0 2");
  await bash.run("ble-reload");
  expect(await bash.run("bleopt indent_offset")).toContain("indent_offset=4");
});
