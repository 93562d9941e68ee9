import { setImmediate as nextTurn } from "node:timers/promises";
import { completionSources } from "@keyline/edit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { contributing, startCompleting } from "../../../test/kit/completing.ts";

const files = [
  ...["alpha.txt", "beta one.txt", "it's", "main.c", "main.o", "Readme", "notes_a", "wow!", "a:b", ".hidden"],
  ...[
    "work/plan.md",
    "work/run.sh*",
    "work/deep/x.md",
    "link -> work",
    "bin/frob*",
    "bin/frobnicate*",
    "bin/zap*",
    "bin/zap.conf",
  ],
];
const shell = { files, variables: { COLOUR: "red" }, aliases: { go: "cd", ll: "ls -l" } };

async function check(before, keys, after, setup = {}) {
  const editor = await startCompleting({ ...shell, ...setup, buffer: before, screen: false });
  await editor.keys(keys);
  expect(editor.buffer.replaceAll(editor.folder, "/home")).toBe(after);
}

describe("Tab", () => {
  test.each([
    ["cat al|", "cat alpha.txt |"],
    ["cat be|", "cat beta\\ one.txt |"],
    ["cat beta\\|", "cat beta\\ one.txt |"],
    ["cat 'be|", "cat 'beta one.txt' |"],
    ['cat "be|"', 'cat "beta one.txt" |'],
    ["cat $'be|", "cat $'beta one.txt' |"],
    ["cat 'it|", "cat 'it'\\''s' |"],
    ['cat "wow|', 'cat "wow"\\!"" |'],
    ["cat wow!|", "cat wow\\! |"],
    ["cat a:|", "cat a:b |"],
    ["cat ma|", "cat main.|"],
    ["cat wor|", "cat work/|"],
    ['cat "wor|', 'cat "work"/|'],
    ["cat li|", "cat link|"],
    ["cat link|", "cat link/|"],
    ["cat ..|", "cat ../|"],
    ["cat ~/work/p|", "cat ~/work/plan.md |"],
    ["cat ~/wor|", "cat ~/work/|"],
    ['cat "$HOME/be|', 'cat "$HOME/beta one.txt" |'],
    ["cat ${HOME}/wor|", "cat ${HOME}/work/|"],
    ["cat $(touch x)/al|", "cat $(touch x)/al|"],
    ["cat al| other", "cat alpha.txt| other"],
    ["cat al|pha.txt", "cat alpha.txt |"],
    ["cat wor|/plan.md", "cat work/|plan.md"],
    ["cat --file=al|", "cat --file=alpha.txt |"],
    ["cat --file=~/al|", "cat --file=~/alpha.txt |"],
    ["P=/x:wor|", "P=/x:work/|"],
    ["cat >al|", "cat >alpha.txt |"],
    ["[[ -f al|", "[[ -f alpha.txt |"],
    ["[[ -f al|]]", "[[ -f alpha.txt |]]"],
    ["if [ -f al|]", "if [ -f alpha.txt |]"],
    ["# see al|", "# see alpha.txt |"],
    ["za|", "zap |"],
    ["fr|", "frob|"],
    ["true && za|", "true && zap |"],
    ["echo $(za|)", "echo $(zap|)"],
    ["if true; then\n  za|", "if true; then\n  zap |"],
    ["if true; th|", "if true; then |"],
    ["for x i|", "for x in |"],
    ["sudo za|", "sudo zap |"],
    ["work/r|", "work/run.sh |"],
    ["./work/pl|", "./work/pl|"],
    ["cd w|", "cd work/|"],
    ["cd alp|", "cd alp|"],
    ["go work/|", "go work/deep/|"],
    ["unalias l|", "unalias ll |"],
    ["echo $COL|", "echo $COLOUR |"],
    ['echo "$COL|', 'echo "$COLOUR|'],
    ["echo ${COL|", "echo ${COLOUR} |"],
    ["echo ${COL|}", "echo ${COLOUR} |"],
    ["echo $HOM|", "echo $HOME/|"],
    ["echo $((COL|", "echo $((COLOUR|"],
    ["unset COL|", "unset COLOUR |"],
    ["cat read|", "cat Readme |"],
    ["cat pha|", "cat pha|"],
    ["cat ~/work/pmd|", "cat ~/work/pmd|"],
    ["cat *.c|", "cat main.c |"],
    ["cat *.txt|", "cat *.txt|"],
    ["cat w*/p*|", "cat work/plan.md |"],
  ])("%j gives %j", (before, after) => check(before, "TAB", after));

  test.each([
    ["cat pha|", "cat pha|", { options: { complete_ambiguous: "" } }],
    ["ls -l|", "ls -l|", { files: ["my-list"] }],
    ["cat mi|", "cat mi|", {}],
    ["cat ain|", "cat main.|", { options: { complete_ambiguous_insert: "1" } }],
    ["cat pha|", "cat alpha.txt |", { options: { complete_ambiguous_insert: "1" } }],
    ["cat *n.?|", "cat main.|", { options: { complete_allow_reduction: "1" } }],
    ["cat al|pha.txt", "cat alpha.txt|pha.txt", { options: { complete_skip_matched: "" } }],
    ["cat x|", "cat 'x a b c' |", { files: ["x a b c"], options: { complete_requote_threshold: "0" } }],
    ["echo `cat x|", "echo `cat x\\\\$y |", { files: ["x$y"] }],
    ["fr|", "frobnicate |", { variables: { EXECIGNORE: "*.so:*/FROB" } }],
    ["zpcf|", "zpcf|", {}],
    [
      "x|",
      "x-run |",
      { files: ["bin/x-run*", "bin/xdir -> .", ...[..."abcdefghij"].map((c) => `bin/x${c}`)] },
    ],
    ["cat wrok/p|", "cat wrok/p|", {}],
    ["cat wrok/p|", "cat work/plan.md |", { shopt: ["dirspell"] }],
    ["cat ~/wrk/dep/|", "cat ~/work/deep/x.md |", { shopt: ["dirspell"] }],
    ["cd wrok/|", "cd work/deep/|", { shopt: ["dirspell"] }],
    ["cd pro|", "cd project |", { shopt: ["cdable_vars"], variables: { project: "/srv", prose: "words" } }],
    ["cat ma|", "cat main.c |", { variables: { FIGNORE: ".o:~" } }],
    ["cat main.o|", "cat main.o|", { variables: { FIGNORE: ".o" }, options: { complete_ambiguous: "" } }],
    ["cd dee|", "cd deep/|", { variables: { CDPATH: ".:work" } }],
    ["cat AL|", "cat alpha.txt |", { readline: { "completion-ignore-case": "on" } }],
    [
      "cat notes-|",
      "cat notes_a |",
      { readline: { "completion-ignore-case": "on", "completion-map-case": "on" } },
    ],
    ["cat li|", "cat link/|", { readline: { "mark-symlinked-directories": "on" } }],
    ["cat wor|", "cat work|", { readline: { "mark-directories": "off" } }],
    ["cat |", "cat x |", { files: [".a", "x"], readline: { "match-hidden-files": "off" } }],
    ["cat ~/al|", "cat /home/alpha.txt |", { readline: { "expand-tilde": "on" } }],
    ["cat $HOME/al|", "cat /home/alpha.txt |", { shopt: ["direxpand"] }],
    ["cat al|", "cat al\t|", { readline: { "disable-completion": "on" } }],
    ["cat ma|", "cat ma|", { options: { complete_limit: "1" } }],
  ])("%j gives %j with %j", (before, after, setup) => check(before, "TAB", after, setup));
});

test.each([
  ["cat ma|", "M-*", "cat main.c main.o |"],
  ["cat 'ma|", "M-*", "cat 'main.c' 'main.o' |"],
  ["cat ma|", "M-{", "cat main.{c,o} |"],
  ["cat al|", "M-?", "cat al|"],
  ["al|", "M-/", "alpha.txt |"],
  ["cat za|", "M-!", "cat zap |"],
  ["cat COL|", "M-$", "cat COLOUR |"],
  ["cat a*a|", "M-g", "cat alpha.txt |"],
  ["cat *.txt|", "C-x *", "cat alpha.txt beta\\ one.txt |"],
  ["cat main.[!c]|", "C-x *", "cat main.o |"],
  ["cat work/**/*.md|", "C-x *", "cat work/deep/x.md work/plan.md |"],
  ["cat main.!(o)|", "C-x *", "cat main.c |"],
  ["cat ma|", "S-TAB", "cat main.o |"],
  ["cat al|", "TAB C-_", "cat al|"],
  ["x --v|", "M-TAB", "x --ver|"],
  ["x 'a|", "M-TAB", "x 'a b' |"],
  ["x --v|", "C-x M-/", "x --version|"],
  ["x --v|", "C-x M-/ C-x M-/ !", "x --verbose!|"],
  ["x --v|", "C-x M-/ C-r C-r C-s RET", "x --version|"],
  ["x --v|", "C-x M-/ C-r C-g", "x --v|"],
])("%j with %s gives %j", (before, keys, after) =>
  check(before, keys, after, {
    history: ["a --verbose 'a b'", "b --version"],
    shopt: ["globstar", "extglob"],
  }),
);

test.each([
  ["cat a|", "l right", "cat alpha.txt |"],
  ["cat 'b|", "e S-RET", "cat 'beta one.txt' |"],
  ["cat w|", "o right", "cat work/|"],
  ["cat a|", "l M-f", "cat alpha|"],
  ["cat a|", "l M-right", "cat alpha.txt |"],
  ["cat a|", "l C-x C-g right", "cat al|"],
  ["cat main.|", "c right", "cat main.c|"],
  ["echo $CO|", "L right", "echo $COLOUR|"],
])("the suggestion after %j and %s gives %j", (before, keys, after) => check(before, keys, after));

test("a suggestion that has been typed out leaves no space to take", async () => {
  const editor = await startCompleting({ files });
  await editor.type("cat alpha.t");
  await editor.waitFor("alpha.txt");
  await editor.keys("x t end");
  expect(editor.buffer).toBe("cat alpha.txt|");
});

describe("a source", () => {
  const directories = { candidates: [], exclusive: true, also: ["directories"] };
  test.each([
    ["x --o|", "x --out=|", { candidates: [{ text: "--out=", raw: true, suffix: "" }] }],
    ["x n|", "x new\\ name |", { candidates: [{ text: "new name" }], exclusive: true }],
    ['x "q|', 'x "q r" |', { candidates: [{ text: "q r", raw: true }], from: 3 }],
    ["x k=v|", "x k=other |", { candidates: [{ text: "other" }], from: 4, matched: true }],
    ["x a|bc d", "x z| d", { candidates: [{ text: "z" }], to: 5, matched: true, exclusive: true }],
    ["x ~/w|", "x ~/work/|", { candidates: [{ text: "~/work", kind: "file" }], exclusive: true }],
    ["x alp|", "x alp|", directories],
    ["x ork|", "x ork|", directories],
    ["x al|", "x alpha.txt|", { candidates: [], exclusive: true, fallback: ["files"], suffix: "" }],
    ["x al|", "x all |", { candidates: [{ text: "all" }], exclusive: true, fallback: ["files"] }],
    ["x al|", "x alp|", { candidates: [{ text: "alps" }] }],
    [
      "x check|",
      "x Checkout |",
      { candidates: [], matched: true, exclusive: true, widen: async () => [{ text: "Checkout" }] },
    ],
  ])("turns %j into %j", (before, after, result) =>
    check(before, "TAB", after, {
      plugins: [contributing(completionSources, { name: "x", complete: () => result })],
    }),
  );

  test("that throws is switched off, and the others answer", () => {
    const complete = () => Promise.reject(new Error("broken"));
    return check("x al|", "TAB", "x alpha.txt |", {
      plugins: [contributing(completionSources, { name: "x", complete })],
    });
  });

  test("that joins adds what an exclusive source lacks", async () => {
    const long = { candidates: [{ text: "--all ", raw: true }], exclusive: true };
    const join = (_, joined) => ({ candidates: joined === long ? [{ text: "-a" }, { text: "--all" }] : [] });
    const plugins = [
      { name: "long", complete: () => long },
      { name: "kept-out", complete: () => ({ candidates: [{ text: "-x" }] }) },
      { name: "short", joins: true, complete: join },
    ].map((source) => ({ ...contributing(completionSources, source), name: source.name }));
    await check("x -|", "M-*", "x --all  -a |", { plugins });
  });

  test("that hangs shows a mark, and C-g calls it off without losing a key", async () => {
    let signal: AbortSignal | undefined;
    const complete = (request) => new Promise(() => (signal = request.signal));
    const editor = await startCompleting({
      plugins: [contributing(completionSources, { name: "x", complete })],
    });
    const tab = editor.type("x \t");
    await expect.poll(() => editor.text(), { timeout: 30_000 }).toContain("Completing");
    await editor.type("y\x07");
    await tab;
    expect([editor.buffer, signal?.aborted, editor.text().includes("Completing")]).toEqual([
      "x y|",
      true,
      false,
    ]);
  });

  test("that is slower than a typist is not called off by Enter", async () => {
    let answer: ((result) => void) | undefined;
    const complete = () => new Promise((resolve) => (answer = resolve));
    const editor = await startCompleting({
      plugins: [contributing(completionSources, { name: "x", complete })],
      screen: false,
    });
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
    onTestFinished(() => vi.useRealTimers());
    const keys = editor.type("x w\t\r");
    while (!answer) await nextTurn();
    await vi.advanceTimersByTimeAsync(600);
    vi.useRealTimers();
    answer({ candidates: [{ text: "word" }] });
    await keys;
    await editor.waitFor(() => editor.accepted.length > 0);
    expect(editor.accepted).toEqual(["x word "]);
  });

  test("is not asked while typing, unless it is automatic", async () => {
    const purposes = [];
    const complete = ({ purpose }) => void purposes.push(purpose);
    const editor = await startCompleting({
      files,
      plugins: [contributing(completionSources, { name: "x", complete })],
    });
    await editor.type("cat al");
    await editor.waitFor("cat alpha.txt");
    await editor.keys("TAB");
    expect(purposes).toEqual(["complete"]);
  });
});

test.each([
  ["C.UTF-8", "B b z ä"],
  ["de_DE.UTF-8", "ä b B z"],
  ["sv_SE.UTF-8", "b B z ä"],
  ["no such locale", "ä b B z"],
])("candidates are in the order of %s", (LANG, order) =>
  check("cat |", "M-*", `cat ${order} |`, { files: ["z", "ä", "B", "b"], variables: { LANG } }),
);
