import { afterAll, expect, test } from "vitest";
import { optionMeanings } from "../src/explain/option-meanings.ts";
import { syntaxMeanings } from "../src/explain/syntax-meanings.ts";
import { openAssisting, startAssisting } from "./kit.ts";

const session = await openAssisting({ columns: 160, rows: 40 });
afterAll(session.remove);

async function shown(buffer, keys = "C-x h") {
  session.buffer = buffer;
  await session.keys(keys);
  return session.text();
}

test.each([
  ["echo ${x%%.*}|", "${x%%.*}: `x` without the longest ending that matches `.*`"],
  ['echo "${f#|#*/}" a', "`f` without the longest start"],
  ["echo ${x:-a b|", "or `a b` if it is unset or empty"],
  ["echo ${x//a/b}|", "every match of `a` replaced by `b`"],
  ["echo ${x/a}|", "without the first match of `a`"],
  ["echo ${x:1:2}|", "from character 1 on (0 is the first, -1 the last), at most 2"],
  ["echo ${#a[@]}|", "the number of elements in `a`"],
  ['echo "${a[@]}"|', "each stays one word"],
  ["echo ${!a[@]}|", "the subscripts"],
  ["echo ${x@Q}|", "quoted so that"],
  ["echo $?|", "exit status"],
  ["make 2>&1|", "2>&1: sends standard error to where standard output goes at this point"],
  ["make |2>/dev/null", "throws standard error away"],
  ["make &>> log|", "adds standard output and standard error to the end of `log`"],
  ["exec 3>&-|", "closes file descriptor 3"],
  ["cat <<'END'|", "gives the lines up to `END` as standard input; the word is quoted"],
  ["cat <<< $x|", "this word and a newline"],
  ["diff <(sort a)|", "<(sort a): the name of a file from which the output"],
  ["diff |<(sort a) b", "<(sort a): the name"],
  ["echo $(ls -l|)", "the output of this command"],
  ["echo $((1 + 2))|", "the result of this arithmetic"],
  ["(( n|++ ))", "succeeds unless the result is 0"],
  ["(cd a; ls)|", "in a copy of the shell"],
  ["[[ -z|", "-z: true if the string is empty"],
  ["[[ -z $x |]]", "ends the test"],
  ["[[ $x |=~ a ]]", "regular expression"],
  ["[[ $x =|= a* ]]", "matches the pattern"],
  ["[[ a |< b ]]", "sorts before"],
  ["[ a -nt| b ]", "newer"],
  ["set -o pipefail|", "pipefail: a pipeline fails if any of its commands fails"],
  ["set -euo| pipefail", "-u: using a variable that is not set is an error"],
  ["set +x|", "+x: turns this off: each command is printed"],
  ["shopt -s globstar|", "directories to any depth"],
  ["vim !$|", "!$: the last word of the previous command"],
  [
    "ls !git:2:h|",
    "word 2 of the last command that starts with `git`, where its name is word 0; without the last part",
  ],
  ["^a^b|", "its first `a` replaced by `b`"],
  ["a &&| b", "only if the one before it succeeds"],
  ["a |& b |", "no manual page for `b`"],
  ["a &|", "in the background"],
  ["case a in a) b ;;|", "ends this branch"],
  ["until| a", "until this command succeeds"],
  ["for i| in a", "once for each word"],
  ["ls **/*.c|", "**: with `globstar`"],
  ["ls a{1..9..2}|", "from 1 to 9, in steps of 2"],
  ["ls ~-|", "the previous directory"],
  ["IFS=,| read a", "sets `IFS` in the environment of this one command\nIFS: the characters at which"],
  ["a+=(b)|", "adds these elements"],
  ["printf $'a\\n'|", "escapes such as"],
  ["f|() { :; }", "defines a function"],
  ["|", "no command at the cursor"],
])("at %j: %j", async (buffer, sentence) => {
  expect(await shown(buffer)).toContain(sentence);
});

test("a key explains the whole line, in its order and each thing once", async () => {
  const rows = (await shown("for f in *.c; do [[ -s $f ]] && status >>${f%.c} 2>&1; done|", "C-x ?")).split(
    "\n",
  );
  const labels = rows
    .slice(1)
    .map((row) => row.split(": ")[0])
    .filter(Boolean);
  expect(labels).toEqual(["for", "*", "[[", "-s", "$f", "&&", "status", ">>${f%.c}", "${f%.c}", "2>&1"]);
});

test("what does not fit under the line is printed above it", async () => {
  const small = await startAssisting({ buffer: "a | b && c || d >e 2>f <g &|", rows: 5 });
  await small.keys("C-x ?");
  expect(small.text()).toMatch(/background\n\$ a \| b/);
});

test("the glossary is whole in Japanese", () => {
  for (const { texts } of [syntaxMeanings, optionMeanings])
    expect(Object.keys(texts.ja)).toEqual(Object.keys(texts.en));
});
