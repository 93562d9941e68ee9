import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { root } from "../../scripts/workspace.mjs";

/** A temporary folder that holds `files`, texts or JSON by path, to run the checkout's scripts in. */
export function scratchWorkspace(files) {
  const cwd = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-workspace-")));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(cwd, name)), { recursive: true });
    fs.writeFileSync(join(cwd, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return {
    run: (script, ...args) =>
      spawnSync(process.execPath, [join(root, script), ...args], { cwd, encoding: "utf8" }),
    read: (name) => fs.readFileSync(join(cwd, name), "utf8"),
  };
}
