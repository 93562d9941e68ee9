// Rehearses a release, and uses its tarballs outside the checkout. It needs the npm registry or a warm npm cache.
import fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { requirePackage, spawnTerminal } from "@keyline/testing";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { installPnpm, root, toolEnv } from "../scripts/workspace.mjs";
import {
  copyWorkspace,
  expectWorking,
  project,
  removeScratch,
  run,
  scratch,
  timeout,
  userEnv,
} from "./outside.ts";

afterAll(removeScratch, timeout);

const readJson = (...path) => JSON.parse(fs.readFileSync(join(...path), "utf8"));
const folders = fs.readdirSync(join(root, "packages"));
const manifests = folders.map((name) => readJson(root, "packages", name, "package.json"));
const libraries = manifests.filter(({ exports }) => exports["."]);
const ours = (dependencies = {}) => Object.keys(dependencies).filter((name) => name.startsWith("@keyline/"));
const readme = (name) => fs.readFileSync(join(root, "packages", name.split("/")[1], "README.md"), "utf8");
const exampleOf = (name) => /^```js\n(.*?)^```$/ms.exec(readme(name))?.[1];

/** What the first example of each README prints, with nothing but pipes around it. */
const printed = {
  "@keyline/assist": "{ kind: 'line', text: 'typed' }\n",
  "@keyline/bash": "$'it\\047s $HOME'\n",
  "@keyline/canvas": expect.stringContaining("🚀"),
  "@keyline/complete": expect.stringContaining("deploy staging\\ area"),
  "@keyline/decoder": /```text\n(.*?)```/s.exec(readme("@keyline/decoder"))[1],
  "@keyline/edit": "TYPED\n",
  "@keyline/highlight": expect.stringMatching(/\[[\d;]+mfor.*done/),
  "@keyline/keymap-vim": 'git commit -m "Fix the build"\ngit\ngit commit -m "Fix the build" && git push\n',
  "@keyline/recall": "make docs\n",
  "@keyline/settings": "2*2\nbleopt: unknown option 'color_schem'; did you mean color_scheme?\n\n",
  "@keyline/syntax": `incomplete
[ 'git', 'che' ]
error \`done\` has no matching \`do\`
ls syntax_command
-l argument_option
; syntax_delimiter
done syntax_error
`,
  // It asserts by itself.
  "@keyline/testing": "",
};

describe.runIf(requirePackage("git"))("a release", { timeout }, () => {
  const folder = join(scratch, "tarballs");
  /** What pnpm packed, in its order. */
  let release = [];
  const packed = (name) => release.find((entry) => entry.name === name);
  const tarball = ({ name }) => packed(name).filename;

  beforeAll(async () => {
    installPnpm();
    await run(root, "turbo", ["run", "build", "--filter=!@keyline/cli", "--concurrency=100%"], toolEnv());
    const copy = await copyWorkspace();
    // Only the CLI's build holds the version. pnpm's links between packages are relative, so they stay in the copy.
    fs.symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
    for (const name of folders) {
      for (const part of name === "cli" ? ["node_modules"] : ["node_modules", "dist"]) {
        const [from, to] = [root, copy].map((top) => join(top, "packages", name, part));
        if (fs.existsSync(from)) fs.cpSync(from, to, { recursive: true, verbatimSymlinks: true });
      }
    }
    // Right after a release there is no changeset, and `changeset version` would do nothing.
    fs.writeFileSync(
      join(copy, ".changeset/rehearsal.md"),
      '---\n"@keyline/canvas": patch\n---\n\nRehearsal.\n',
    );
    await run(copy, "changeset", ["version"], toolEnv());
    await run(copy, process.execPath, ["packages/cli/scripts/build.mjs"], toolEnv());
    const pack = ["--filter=@keyline/*", "pack", "--json", "--pack-destination", folder];
    release = JSON.parse(await run(copy, "pnpm", pack, toolEnv()));
  }, timeout);

  const projects = new Map();

  /** A new project with the README's example of `name`, and no package but those it imports and their dependencies. */
  function installExample(name) {
    const install = async () => {
      const app = project(name.split("/")[1]);
      const needed = new Set(exampleOf(name).match(/(?<=from ")@keyline\/[\w-]+/g));
      for (const each of needed) {
        for (const other of ours(manifests.find(({ name }) => name === each).dependencies)) needed.add(other);
      }
      await run(app, "npm", ["install", "--ignore-scripts", ...[...needed].map((name) => tarball({ name }))]);
      fs.writeFileSync(join(app, "example.js"), exampleOf(name));
      return app;
    };
    if (!projects.has(name)) projects.set(name, install());
    return projects.get(name);
  }

  async function startExample(name) {
    const terminal = spawnTerminal(process.execPath, ["example.js"], { cwd: await installExample(name) });
    onTestFinished(() => terminal.close());
    return terminal;
  }

  test("gives every package one new version, and packs it after those that it depends on", async () => {
    const order = release.map(({ name }) => name);
    expect(order.toSorted()).toEqual(manifests.map(({ name }) => name).sort());
    const [{ version }] = release;
    expect(version).not.toBe(manifests[0].version);
    for (const { name, filename } of release) {
      const text = await run(folder, "tar", ["-xzOf", filename, "package/package.json"]);
      const manifest = JSON.parse(text);
      expect(text).not.toContain("workspace:");
      expect(manifest.version).toBe(version);
      for (const other of ours(manifest.dependencies)) {
        expect(manifest.dependencies[other]).toBe(`^${version}`);
        expect(order.slice(0, order.indexOf(name)), name).toContain(other);
      }
    }
  });

  test("the CLI installs alone, offline and without running a script", async () => {
    const prefix = join(scratch, "global");
    const cli = tarball(manifests.find(({ name }) => name === "@keyline/cli"));
    await run(scratch, "npm", [
      "install",
      "--global",
      "--prefix",
      prefix,
      "--offline",
      "--ignore-scripts",
      cli,
    ]);
    await expectWorking(join(prefix, "bin/keyline"));
    expect(await run(scratch, join(prefix, "bin/keyline"), ["--version"])).toContain(
      packed("@keyline/cli").version,
    );
  });

  test.each(manifests.map((manifest) => [manifest.name, manifest]))(
    "%s is fit to publish",
    async (_, manifest) => {
      const bytes = new Uint8Array(fs.readFileSync(tarball(manifest)));
      const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
      expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
      const files = (await run(folder, "tar", ["-tzf", tarball(manifest)])).split("\n");
      expect(files).toEqual(expect.arrayContaining(["package/README.md", "package/LICENSE"]));
      expect(pkg.keywords).toContain("keyline");
      expect(pkg.description).toMatch(/\w+ \w+/);
      expect(readme(manifest.name)).toMatch(/^```(js|bash|sh)$/m);
    },
  );

  test.concurrent.for(manifests.map(({ name }) => name))("%s passes attw", async (name, { expect }) => {
    // The other exports are a Bash file and WebAssembly, which have no types.
    const flags = ["--profile", "esm-only", "--no-definitely-typed", "--entrypoints", ".", "--no-color"];
    const report = await run(folder, "attw", [tarball({ name }), ...flags], toolEnv());
    expect(report).toMatch(name === "@keyline/cli" ? /does not contain types/ : /node16 \(from ESM\).*ESM/);
  });

  /** What the author of a plug-in installs. */
  const authorsKit = manifests.filter(({ name }) => /\/(cli|edit|testing|canvas|decoder|syntax)$/.test(name));

  test("a new plug-in passes its tests, and its tarball is added under its name", async () => {
    const tools = project("author");
    await run(tools, "npm", ["install", "--offline", "--ignore-scripts", tarball({ name: "@keyline/cli" })]);
    const keyline = join(tools, "node_modules/.bin/keyline");
    await run(scratch, keyline, ["plugin", "new", "keyline-hello"]);
    const app = join(scratch, "keyline-hello");
    await run(app, "npm", ["install", "--no-save", "--ignore-scripts", ...authorsKit.map(tarball)]);
    expect(await run(app, "npm", ["test"])).toMatch(/pass 2$/m);
    await run(app, "npm", ["pack"]);
    const env = { ...userEnv, XDG_CONFIG_HOME: join(tools, "config"), XDG_DATA_HOME: join(tools, "data") };
    const added = await run(app, keyline, ["plugin", "add", "./keyline-hello-0.1.0.tgz"], env);
    expect(added).toContain("Added keyline-hello.");
  });

  test("the tutorial's plug-in builds and passes its tests", async () => {
    const app = join(scratch, "example");
    fs.cpSync(join(root, "examples/keyline-bookmarks"), app, { recursive: true });
    await run(app, "npm", ["install", "--ignore-scripts", ...authorsKit.map(tarball)]);
    await run(app, "npm", ["run", "build"]);
    expect(await run(app, "npm", ["test"])).toMatch(/pass 2$/m);
  });

  test("every library loads in another project, with types", async () => {
    const app = project("libraries");
    await run(app, "npm", ["install", "--ignore-scripts", ...libraries.map(tarball)]);
    const imports = libraries.map(({ name }, n) => `import * as p${n} from "${name}";`);
    const counts = libraries.map((_, n) => `Object.keys(p${n}).length > 0`);
    const source = [...imports, `console.log(JSON.stringify([${counts}]));`].join("\n");
    for (const name of ["main.js", "main.ts"]) fs.writeFileSync(join(app, name), source);
    expect(JSON.parse(await run(app, process.execPath, ["main.js"]))).toEqual(libraries.map(() => true));
    const types = ["--typeRoots", join(root, "node_modules/@types"), "--types", "node"];
    await run(app, "tsc", ["--noEmit", "--strict", "--module", "nodenext", ...types, "main.ts"], toolEnv());
  });

  test.concurrent.for(libraries.map(({ name }) => name).filter(exampleOf))(
    "the example of %s runs in an empty project",
    async (name, { expect }) => {
      const env = { ...userEnv, HOME: scratch, TERM: "xterm-256color", LC_ALL: "C.UTF-8", NO_COLOR: "" };
      const line = ["-c", 'echo typed | "$0" example.js', process.execPath];
      expect(await run(await installExample(name), "sh", line, env)).toEqual(printed[name]);
    },
  );

  test("canvas's example draws its line on a terminal, and takes the panel away", async () => {
    const terminal = await startExample("@keyline/canvas");
    expect(await terminal.waitForExit()).toEqual({ code: 0, signal: 0 });
    expect(terminal.lines()).toEqual(["❯ echo 日本語 🚀"]);
    expect(terminal.styleAt(0, 2)).toMatchObject({ fg: 2, bold: true });
  });

  test("edit's example edits lines on a terminal, and lets the program end", async () => {
    const terminal = await startExample("@keyline/edit");
    await terminal.waitFor("say> ");
    terminal.keys("up C-a M-d t h e RET");
    await terminal.waitFor(/^THE EARLIER LINE\nsay>$/m);
    terminal.keys("C-d");
    expect(await terminal.waitForExit()).toEqual({ code: 0, signal: 0 });
  });

  test.each([
    ["ls -l", 5, false],
    ["ไทย", 3, true],
  ])(
    "measuring %j loads canvas alone; it is %i wide, and runs string-width: %s",
    async (text, width, library) => {
      // The parser and the editor are installed here, so they could be loaded.
      const app = await installExample("@keyline/highlight");
      const source = `import { stringWidth } from "@keyline/canvas"; console.log(stringWidth("${text}"));`;
      fs.writeFileSync(join(app, "width.js"), source);
      // V8's coverage lists every script that was loaded, and every function that ran.
      const NODE_V8_COVERAGE = fs.mkdtempSync(join(scratch, "coverage-"));
      expect(await run(app, process.execPath, ["width.js"], { NODE_V8_COVERAGE })).toBe(`${width}\n`);
      const { result } = readJson(NODE_V8_COVERAGE, fs.readdirSync(NODE_V8_COVERAGE)[0]);
      const scripts = result.filter(({ url }) => url.startsWith("file:"));
      const loaded = scripts.map(({ url }) => url.replace(`${pathToFileURL(app)}/`, ""));
      expect(loaded.sort()).toEqual(["node_modules/@keyline/canvas/dist/index.js", "width.js"]);
      const ran = scripts.flatMap(({ functions }) => functions).filter(({ ranges }) => ranges[0].count > 0);
      expect(ran.some(({ functionName }) => functionName.endsWith("string-width/index.js"))).toBe(library);
    },
  );
});
