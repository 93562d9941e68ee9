// Uses the built packages, as a stranger would: in a browser, and in a program of their own.
import fs from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { requirePackage, spawnTerminal } from "@keyline/testing";
import { type Browser, chromium, type Page } from "playwright-core";
import { type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { installPnpm, root, toolEnv } from "../../scripts/workspace.mjs";
import { removeScratch, run, scratch, timeout } from "../outside.ts";

const soon = (read) => expect.poll(read, { timeout: 30_000 });

beforeAll(async () => {
  installPnpm();
  await run(root, "turbo", ["run", "build", "--filter=keyline-playground", "--concurrency=100%"], toolEnv());
}, timeout);
afterAll(removeScratch);

describe.runIf(requirePackage("chromium"))("in Chromium", () => {
  let browser: Browser;
  let server: PreviewServer;

  beforeAll(async () => {
    const places = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
    browser = await chromium.launch({ executablePath: places.find((place) => fs.existsSync(place)) });
    server = await preview({
      root: join(root, "examples/playground"),
      base: "/some/folder/",
      preview: { host: "127.0.0.1", port: 0 },
      logLevel: "silent",
    });
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  /** The playground at its first prompt. An error in the page, or a request to another place, fails the test. */
  async function open() {
    const page = await browser.newPage();
    const [url] = server.resolvedUrls.local;
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on(
      "request",
      (request) =>
        request.url().startsWith("http") && !request.url().startsWith(url) && faults.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    await soon(() => screen(page)).toBe("$");
    return page;
  }

  async function screen(page: Page) {
    const rows = await page.locator(".xterm-rows > div").allTextContents();
    return rows
      .map((row) => row.replaceAll("\u00a0", " ").trimEnd())
      .join("\n")
      .trimEnd();
  }

  const colourOf = (page: Page, text: string) =>
    page
      .locator(".xterm-rows span", { hasText: text })
      .first()
      .evaluate((span) => getComputedStyle(span).color);

  test("the playground colours and indents a command, and finds it again", async () => {
    const page = await open();
    const parser = page.waitForResponse(/tree-sitter-bash.*\.wasm$/);
    await page.keyboard.type("for f in a; do\ngrep 'quoted' plain\ndone");
    await soon(() => screen(page)).toMatch(/^\$ for f in a; do\n.* {2}grep 'quoted' plain\n.*done$/);
    expect((await parser).ok()).toBe(true);
    const colours = () => Promise.all(["for", "grep", "quoted", "plain"].map((text) => colourOf(page, text)));
    await soon(async () => new Set(await colours()).size).toBe(4);
    await page.keyboard.press("Enter");
    await soon(() => screen(page)).toMatch(/Bash would run this now\.\n\$$/);
    await page.keyboard.press("Control+r");
    await page.keyboard.type("quot");
    await soon(() => screen(page)).toMatch(/now\.\n.*grep 'quoted' plain/s);
  });

  test("the playground's samples give the hints that it promises", async () => {
    const page = await open();
    await page.getByRole("button", { name: "sort names" }).click();
    await soon(() => screen(page)).toContain("[emptied-input]");
    await page.getByRole("button", { name: "gti status" }).click();
    await soon(() => screen(page)).toContain("[mistyped-command]");
    await page.keyboard.press("Control+x");
    await page.keyboard.press("f");
    await soon(() => screen(page)).toBe("$ git status");
  });

  test("the playground has the Vim mode", async () => {
    const page = await open();
    await page.getByLabel("Vim").click();
    await soon(() => screen(page)).toContain("INSERT");
    await page.getByRole("button", { name: "git commit" }).click();
    await page.keyboard.press("Escape");
    await page.keyboard.type('ci"日本');
    await page.keyboard.press("Escape");
    await page.keyboard.type("ma:s/\\(m\\)\\+i/X/\n");
    await soon(() => screen(page)).toMatch(/^\$ git coXt -m "日本"$/m);
  });

  test.each([
    ["canvas", 'stringWidth("ไทย👩‍👩‍👧")', 5],
    ["decoder", 'keysOf("\\x1b[1;5D")[0].key', "C-left"],
    ["syntax", 'scanStatus("if a")', "incomplete"],
    ["edit", 'createState("abc").cursor', 3],
    ["keymap-vim", 'runVim({ text: "one two", cursor: 0 }, "dw").then(({ text }) => text)', "two"],
  ])("all of %s goes through esbuild with no shim, and works", async (name, call, result) => {
    const esbuild = createRequire(createRequire(import.meta.url).resolve("tsup"))("esbuild");
    const contents = `import * as all from "@keyline/${name}"; globalThis.library = all;`;
    const stdin = { contents, resolveDir: join(root, "packages", name) };
    // The workspace's tsconfig would lead to the source.
    const options = {
      stdin,
      bundle: true,
      format: "esm",
      platform: "browser",
      write: false,
      tsconfigRaw: {},
    };
    const { outputFiles } = await esbuild.build({ ...options, logLevel: "silent" });
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.addScriptTag({ content: outputFiles[0].text, type: "module" });
    await page.waitForFunction("globalThis.library");
    expect(await page.evaluate(`library.${call}`)).toBe(result);
  });
});

test("syntax exports its WebAssembly modules", () => {
  const { resolve } = createRequire(join(root, "packages/highlight/package.json"));
  for (const name of ["tree-sitter.wasm", "tree-sitter-bash.wasm"]) {
    expect(WebAssembly.validate(fs.readFileSync(resolve(`@keyline/syntax/${name}`)))).toBe(true);
  }
});

test("the calculator colours, completes, and remembers its lines for the next run", async () => {
  const start = async () => {
    const args = [join(root, "examples/repl/calculator.js"), join(scratch, "history")];
    const terminal = spawnTerminal(process.execPath, args);
    onTestFinished(() => terminal.close());
    await terminal.waitFor("calc>");
    return terminal;
  };
  const first = await start();
  first.type("2 * k\t");
  await first.waitFor(/^calc> 2 \* ki\nkibi {2}kilo$/m);
  expect([first.styleAt(0, 6).fg, first.styleAt(0, 10).fg]).toEqual([5, 1]);
  first.type("b\t\r");
  await first.waitFor(/^last = 2048\ncalc>$/m);
  expect(first.styleAt(0, 10).fg).toBe(2);
  first.keys("C-d");
  expect(await first.waitForExit()).toMatchObject({ code: 0 });
  const second = await start();
  second.keys("up C-a x = RET");
  await second.waitFor("x = 2048");
});
