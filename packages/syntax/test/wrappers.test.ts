import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { callsIn, commandAt, commandLayers, contextAt, createAnalyzer, remoteWords } from "../src/index.ts";

const aliases = new Map([
  ["s", "sudo "],
  ["ll", "ls -l"],
  ["k", "kubectl"],
  ["web", "ssh web1 sudo"],
  ["apt", "sudo apt"],
  ["loop", "loop x"],
]);

const wordsOf = (line) => contextAt(line, line.length).words;

/** The commands that the wrappers in `line` run. */
function inner(line) {
  const words = wordsOf(line);
  return commandLayers(words, { aliases })
    .slice(1)
    .map(({ start, end }) => line.slice(words[start].from, words[end - 1].to));
}

test.each([
  ["sudo ls -l", ["ls -l"]],
  ["sudo -Eu root -g wheel A=1 -- ls", ["ls"]],
  ['/usr/bin/sudo --user "$me" --group=x -uroot ls', ["ls"]],
  ["sudo nice -n 5 \\time -f %e make", ["nice -n 5 \\time -f %e make", "\\time -f %e make", "make"]],
  ["find . -exec rm {} + -o -execdir expr 1 + 2 \\; -print", ["rm {}", "expr 1 + 2"]],
  ["parallel -j 4 -k gzip -9 ::: a b", ["gzip -9"]],
  ["ssh -p 22 web -t cat x", ["cat x"]],
  ["docker -H h compose -f c.yml exec -u me web sh -c x", ["sh -c x"]],
  ["docker run --rm -it -v a:b --name n image ls", ["ls"]],
  ["k -n ns exec pod -- cat x", ["cat x"]],
  ["s -u me ls", ["ls"]],
  ["web cat x", ["cat x"]],
  ...["sudo -e file", "sudo -u root", "command -v ls", "ionice -p 1 2", "env -S 'a b' c", "timeout 5"].map(
    (line) => [line, []],
  ),
  ...["flock f -c ls", "docker ps -a", "apt install x", "loop y", "constructor x", "nice --help x"].map(
    (line) => [line, []],
  ),
])("%s runs %j", (line, commands) => {
  expect(inner(line)).toEqual(commands);
});

test("the real wrappers run the command that is found", () => {
  const lines = [
    "env -i -u A -C / B=1",
    "env --unset A --chdir=/ -",
    "timeout -k 9 --signal KILL 9s",
    "nice -n 1 nice -1 nohup",
    "stdbuf -oL -e 0",
    "xargs -0 -n 1 -P2 -E x -l",
    "command -- exec -a name",
  ].map((start) => `${start} /bin/echo found`);
  const script = lines.map((line) => `(${line}) </dev/null`).join("\n");
  expect(spawnSync("bash", ["-c", script], { encoding: "utf8" }).stdout).toBe("found\n".repeat(lines.length));
  expect(lines.map((line) => inner(line).at(-1))).toEqual(lines.map(() => "/bin/echo found"));
});

test.each([
  ["sudo ", { start: 1, lookup: "program", path: "system", aliased: false }],
  ["sudo -u ", { start: 0, lookup: "shell" }],
  ["s ll", { start: 1, aliased: true }],
  ["sudo -i x", { lookup: "builtin-or-program", path: "unknown", moved: true }],
  ["env PATH=/opt nice x", { start: 3, path: "unknown" }],
  ["find -execdir x", { moved: true, wrapper: "find" }],
  ["find -exec x \\; ", { start: 0 }],
  ["ssh host sudo x", { start: 3, remote: true }],
])("the last word of %j", (line, layer) => {
  const words = wordsOf(line);
  expect(commandAt(words, words.length - 1, { aliases })).toMatchObject(layer);
});

test("a text's calls have their own arguments, and some words are remote", async () => {
  const analyzer = await createAnalyzer();
  const { words } = analyzer.analyze("ssh -i key h cat $(ls a) >out; k apply -f b c");
  analyzer.dispose();
  const calls = callsIn(words, { aliases });
  const texts = (list) => [...list].map(({ text }) => text).join(" ");
  expect(calls.map(({ name, args }) => texts([name, ...args]))).toEqual([
    "ssh -i key h",
    "cat $(ls a)",
    "ls a",
    "k apply -f b c",
  ]);
  expect(texts(remoteWords(calls, { aliases }))).toBe("cat $(ls a) apply c");
});
