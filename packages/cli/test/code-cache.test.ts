import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";
import { readCache, writeCache } from "../src/launch/code-cache.ts";

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "keyline-cache-"));
  onTestFinished(() => rmSync(folder, { recursive: true, maxRetries: 5 }));
  return folder;
}

test("a shell leaves a private cache, the next starts from it, and a damaged one is replaced", async () => {
  const env = { XDG_CACHE_HOME: scratch() };
  const folder = join(env.XDG_CACHE_HOME, "keyline/code");
  const cache = () =>
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(process.arch)),
    );
  const first = await startKeyline({ env });
  await first.run("true");
  await first.waitFor(() => existsSync(cache()));
  expect(statSync(cache()).mode & 0o777).toBe(0o600);

  const second = await startKeyline({ env });
  expect(await second.run("echo cached")).toBe("cached");

  writeFileSync(cache(), "damaged");
  const third = await startKeyline({ env });
  expect(await third.run("echo mended")).toBe("mended");
  await third.waitFor(() => statSync(cache()).size > 1000);
});

test("a cache that others can write is not used", async () => {
  const path = join(scratch(), "code/cache");
  await writeCache(path, Buffer.from("code"));
  expect(readCache(path)?.toString()).toBe("code");
  chmodSync(path, 0o666);
  expect(readCache(path)).toBeUndefined();
});

test("a cache that cannot be stored leaves nothing behind", async () => {
  const folder = scratch();
  mkdirSync(join(folder, "taken/inside"), { recursive: true });
  await writeCache(join(folder, "taken"), Buffer.from("code"));
  expect(readdirSync(folder)).toEqual(["taken"]);
});
