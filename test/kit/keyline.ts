// Importing this module brings packages/cli/dist up to date, so only the tests that need a build pay for one.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type BashOptions, spawnBash, type TestBash } from "@keyline/testing";
import { onTestFinished, TestRunner } from "vitest";
import { distPath } from "../../packages/cli/src/installation.ts";

execFileSync(process.execPath, [
  fileURLToPath(new URL("../../packages/cli/scripts/build.mjs", import.meta.url)),
  "--if-stale",
]);

/** The built file that `.bashrc` sources. */
export const keylineScript = distPath("keyline.bash");

/** The built `keyline` command. */
export const keylineBin = distPath("cli.js");

/** Plain Bash at its first prompt. It closes with the test; one started in `beforeAll` needs `close()`. */
export async function startBash(options: BashOptions = {}): Promise<TestBash> {
  const started = spawnBash({ keyline: false, ...options });
  if (TestRunner.getCurrentTest()) onTestFinished(() => started.then((bash) => bash.close()).catch(() => {}));
  return started;
}

/** Like `startBash`, with this checkout's keyline sourced. */
export function startKeyline(options: BashOptions = {}): Promise<TestBash> {
  const idle = process.env.KEYLINE_TEST_IDLE;
  const rcAfter =
    idle &&
    `\\builtin declare -F bleopt >/dev/null && bleopt helper_idle_timeout=${idle}\n${options.rcAfter ?? ""}`;
  return startBash({ keyline: keylineScript, ...options, ...(rcAfter ? { rcAfter } : {}) });
}
