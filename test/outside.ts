// What the tests that install keyline outside the checkout share.
import { execFile } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { root } from "../scripts/workspace.mjs";
import { startBash } from "./kit/keyline.ts";

export const timeout = 900_000;
export const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "keyline-install-")));

/** Each test file calls this once, after all its tests. */
export const removeScratch = () => fs.rmSync(scratch, { recursive: true, force: true });

/** A user's environment has none of the checkout's tools, and nothing of an `npm test` around it. */
export const userEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local)|GIT_)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.startsWith(root))
    .join(":"),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

export async function run(cwd, command, args, env = userEnv) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1e8 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export function project(name) {
  const folder = join(scratch, name);
  fs.mkdirSync(folder);
  fs.writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  return folder;
}

/** Does as a new user would, and expects keyline's colours on the line. */
export async function expectWorking(bin) {
  const bash = await startBash();
  expect(await bash.run(`'${bin}' path`)).toMatch(new RegExp(`^${scratch}/.*/keyline.bash$`));
  expect(await bash.run(`'${bin}' install --no-questions`)).toContain("Added keyline");
  await bash.run("clear; exec bash");
  bash.type("echo 'quoted'");
  await bash.waitFor("echo 'quoted'");
  await bash.waitFor(() => bash.styleAt(bash.cursor().row, 9).fg !== "default");
  bash.keys("RET");
  await bash.waitFor(/^quoted$/m);
}

/** Copies the working tree, not the last commit, into a new repository, and gives its path. */
export async function copyWorkspace() {
  const repository = join(scratch, "repository");
  const files = (
    await run(root, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"])
  ).split("\0");
  for (const file of files.filter((name) => name && fs.existsSync(join(root, name)))) {
    fs.mkdirSync(dirname(join(repository, file)), { recursive: true });
    fs.copyFileSync(join(root, file), join(repository, file));
  }
  const env = { ...userEnv, GIT_CONFIG_GLOBAL: "/dev/null" };
  const git = (...args) =>
    run(repository, "git", ["-c", "user.name=test", "-c", "user.email=", ...args], env);
  await git("init");
  await git("add", ".");
  await git("commit", "-m", "Working tree");
  return repository;
}
