import fs from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../scripts/workspace.mjs";

const read = (name) => fs.readFileSync(join(root, name), "utf8");
const exists = (name) => fs.existsSync(join(root, name));

const packages = fs
  .readdirSync(join(root, "packages"))
  .filter((name) => exists(`packages/${name}/package.json`));
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...fs.readdirSync(join(root, "docs"), { recursive: true }).map((name) => `docs/${name}`),
  ...packages.map((name) => `packages/${name}/README.md`),
].filter((name) => name.endsWith(".md"));

const withoutCodeBlocks = (text) => text.replace(/^ *```.*?^ *```$/gms, "");
const CODE_SPAN = /(`+)(?!`).+?(?<!`)\1(?!`)/g;

/** The anchors that GitHub gives a page: one for each heading, numbered when it repeats, and those written in HTML. */
function anchorsOf(text) {
  const anchors = new Set(text.match(/(?<=<a (?:id|name)=")[^"]+/g));
  for (const [, heading] of withoutCodeBlocks(text).matchAll(/^#+ (.*)$/gm)) {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let n = 1; anchors.has(anchor); n++) anchor = `${slug}-${n}`;
    anchors.add(anchor);
  }
  return anchors;
}

const anchors = new Map(pages.map((page) => [page, anchorsOf(read(page))]));

/** The relative links of `text`, as written and as the file and anchor that they lead to from `page`. */
function linksOf(page, text = read(page)) {
  const prose = withoutCodeBlocks(text).replace(CODE_SPAN, "");
  return (prose.match(/(?<=\]\()[^)\s]+|(?<=\bsrc(?:set)?=")[^"]+/g) ?? [])
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = link.split("#");
      return { link, file: path ? join(dirname(page), path) : page, anchor };
    });
}

const brokenLinks = (page, text = read(page)) =>
  linksOf(page, text)
    .filter(({ file, anchor }) => !exists(file) || (anchor && !anchors.get(file)?.has(anchor)))
    .map(({ link }) => link);

/** Paths from the repository's root, in prose or in commands, that lead nowhere. */
function missingPaths(text) {
  const paths =
    text.match(/(?<=^|[\s`])(?:packages|docs|scripts|bench|examples|test|\.ci)\/[\w./-]*\w/gm) ?? [];
  // `npm test -- PATH` takes a test file without its ending.
  return paths.filter((path) => !exists(path) && !exists(`${path}.test.ts`));
}

test("the checks find a broken link, anchor and path, and pass over code", () => {
  const text =
    "[a](gone.md) [b](vim.md#gone) [c](#gone) [`d`](vim.md#vim-mode) `[e](code)` `scripts/gone.ts` `docs/vim.md`";
  expect(brokenLinks("docs/history.md", text)).toEqual(["gone.md", "vim.md#gone", "#gone"]);
  expect(missingPaths(text)).toEqual(["scripts/gone.ts"]);
});

test("every relative link and anchor resolves", () => {
  expect(pages.flatMap((page) => brokenLinks(page).map((link) => `${page}: ${link}`))).toEqual([]);
});

test("every path of the repository that a page names exists", () => {
  expect(pages.flatMap((page) => missingPaths(read(page)).map((path) => `${page}: ${path}`))).toEqual([]);
});

test("the map of the code has every package", () => {
  const linked = linksOf("docs/code-map.md").map(({ file }) => file);
  expect(packages.filter((name) => !linked.includes(`packages/${name}`))).toEqual([]);
});

test("the README links to every page of the manual", () => {
  const linked = linksOf("README.md").map(({ file }) => file);
  expect(pages.filter((page) => dirname(page) === "docs" && !linked.includes(page))).toEqual([]);
});
