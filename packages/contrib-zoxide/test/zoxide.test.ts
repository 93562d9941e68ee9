import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const blerc = "ble-import integration/zoxide";

function start(rc = "") {
  return startKeyline({
    blerc,
    files: { "far/red wine/": "", "far/red rose/": "", "nearby/": "" },
    rc: `PS1='\\W $ '; for folder in ~/far/*; do zoxide add "$folder"; done; ${rc}`,
  });
}

async function choose(sh, query) {
  await sh.waitFor("2/2");
  sh.type(query);
  await sh.waitFor("1/2");
  sh.keys("RET");
}

describe.runIf(requirePackage("zoxide") && requirePackage("fzf"))("zoxide", () => {
  test.each([
    ["by the import", ""],
    ["by the rc file", 'eval "$(zoxide init bash)"'],
  ])("set up %s, z completes keywords to a known directory", async (_, rc) => {
    const sh = await start(rc);
    sh.type("z far wine\t");
    await sh.waitFor(() => sh.beforeCursor() === `~ $ z ${sh.home}/far/red\\ wine`);
    sh.keys("RET");
    await sh.waitFor(() => sh.beforeCursor() === "red wine $ ");
  });

  test("after a delayed import, zoxide learns where the shell goes", async () => {
    const blerc = "ble-import -d integration/zoxide -C 'PS1=\"ready $ \"'";
    const sh = await startKeyline({ blerc, files: { "nearby/": "" } });
    await sh.run(":");
    await sh.waitFor("ready $");
    await sh.run("cd nearby");
    await sh.run("cd /");
    expect(await sh.run("zoxide query nearby")).toContain(`${sh.home}/nearby`);
  });

  test("folders of the current directory complete too", async () => {
    const sh = await start();
    sh.type("z nearb\t");
    await sh.waitFor(() => sh.beforeCursor() === "~ $ z nearby/");
  });

  test("several matches leave the keyword alone and are listed", async () => {
    const sh = await start();
    sh.type("z red\t");
    await sh.waitFor(() => /red rose/.test(sh.text()) && /red wine/.test(sh.text()));
    expect(sh.beforeCursor()).toBe("~ $ z red");
  });

  test("Tab after keywords and a space opens the picker", async () => {
    const sh = await start();
    sh.type("z red \t");
    await choose(sh, "'rose");
    await sh.waitFor(() => sh.beforeCursor() === `~ $ z ${sh.home}/far/red\\ rose`);
  });

  test.each(["emacs", "vi"])("C-x j changes the directory and keeps the line (%s)", async (mode) => {
    const sh = await start(`set -o ${mode}`);
    sh.type("echo kept");
    sh.keys("C-x j");
    await choose(sh, "'wine");
    await sh.waitFor(() => sh.beforeCursor() === "red wine $ echo kept");
  });
});

test("a missing zoxide is named when it is needed", async () => {
  const sh = await startKeyline({ blerc, rcAfter: "PATH=/nonexistent" });
  sh.keys("C-x j");
  await sh.waitFor("zoxide was not found");
});
