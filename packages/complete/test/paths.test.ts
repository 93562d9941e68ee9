import { expect, test } from "vitest";
import { rows, startCompleting } from "../../../test/kit/completing.ts";

const files = [
  ...["src/components/Button.tsx", "src/components/Badge.tsx", "src/components/Bar/", "src/compat/Banner.ts"],
  ...["conf/nginx/app.conf", "conf/nginx/mime", "conf/ssh/config", "conf/ssh/known", "conf/tls/config"],
  ...[
    "conf/read,me",
    "My Documents/notes 1.txt",
    "Documents/notes.txt",
    "lib/x",
    "library/y",
    "bin/tools/run*",
  ],
  ...["link -> src/components", "{odd"],
];

async function start(buffer) {
  return startCompleting({ files, buffer, variables: { SPACED: "My Documents", PLAIN: "Documents" } });
}

test.each([
  ["cat src/comp/Bu|", "cat src/components/Button.tsx |"],
  ["cat s/c/Bu|", "cat src/components/Button.tsx |"],
  ["cat s/c/bu|", "cat src/components/Button.tsx |"],
  ["cat ~/s/c/Bu|", "cat ~/src/components/Button.tsx |"],
  ['cat "$HOME/s/c/Bu|', 'cat "$HOME/src/components/Button.tsx" |'],
  ["cat my/n|", "cat My\\ Documents/notes\\ 1.txt |"],
  ["cat 'My/n|", "cat 'My Documents/notes 1.txt' |"],
  ["cat lin/Bu|", "cat link/Button.tsx |"],
  ["cat --file=s/c/Bu|", "cat --file=src/components/Button.tsx |"],
  ["cat >s/c/Bu|", "cat >src/components/Button.tsx |"],
  ["cat s/c/*on.tsx|", "cat src/components/Button.tsx |"],
  ["./b/t/r|", "./bin/tools/run |"],
  ["cd s/c/B|", "cd src/components/Bar/|"],
  ["cat s/compo/B|", "cat src/components/B|"],
  ["cat s/c/B|", "cat s/c/B|"],
  ["cat s/c/tton|", "cat s/c/tton|"],
  ["cat lib/y|", "cat lib/y|"],
  ["cat conf/*/a|", "cat conf/nginx/app.conf |"],
  ["cat ~/conf/*/a|", "cat ~/conf/nginx/app.conf |"],
  ["cat conf/*/c|", "cat conf/*/config|"],
  ["cat conf/{nginx,s|", "cat conf/{nginx,ssh/|"],
  ["cat conf/{nginx,s|}", "cat conf/{nginx,ssh/|}"],
  ["cat conf/{ng|", "cat conf/{nginx/|"],
  ["cat conf/{a,ssh/{config,k|", "cat conf/{a,ssh/{config,known|"],
  ["cat conf/{a,r|", "cat conf/{a,read\\,me|"],
  ["cat ~/{a,My|", "cat ~/{a,My\\ Documents/|"],
  ["cat conf/{ssh,tls}/c|", "cat conf/{ssh,tls}/config |"],
  ["cat conf/{'ssh',tls}/c|", "cat conf/{'ssh',tls}/config |"],
  ["cat 'conf/{a,s|", "cat 'conf/{a,s|"],
  ["cat {o|", "cat \\{odd |"],
  ['cat "~/Documents/not|', 'cat ~/"Documents/notes.txt" |'],
  ['cat "~/Documents/not|"', 'cat ~/"Documents/notes.txt" |'],
  ["cat \\~/Documents/not|", "cat ~/Documents/notes.txt |"],
  ["cat '$HOME/Documents/not|", `cat "$HOME"/'Documents/notes.txt' |`],
  ['cat "~/missing|', 'cat "~/missing|'],
  ["cat $SPACED/n|", 'cat "$SPACED"/notes\\ 1.txt |'],
  ["cat $PLAIN/n|", "cat $PLAIN/notes.txt |"],
])("%j gives %j", async (before, after) => {
  const editor = await start(before);
  await editor.keys("TAB");
  expect(editor.buffer).toBe(after);
});

test("files of several directories are listed by their paths, and typing narrows them", async () => {
  const editor = await start("cat s/c/B|");
  await editor.keys("TAB");
  expect(editor.text()).toMatch(/src\/compat\/Banner.ts\s+src\/components\/Badge.tsx/);
  await editor.keys("a n");
  expect(rows(editor)).toEqual(["$ cat s/c/Ban", "src/compat/Banner.ts"]);
  await editor.keys("down");
  expect(editor.buffer).toBe("cat src/compat/Banner.ts |");
});

test("a huge folder is completed like any other", async () => {
  const many = Array.from({ length: 1000 }, (_, n) => `big/${`${n}`.padEnd(200, "-")}`);
  const editor = await startCompleting({ files: [...many, "big/sub/", "big/sun"], buffer: "ls big/s|" });
  await editor.keys("TAB");
  await editor.waitFor("sub/");
  await editor.keys("TAB");
  expect(editor.buffer).toBe("ls big/sub/|");
});

test("a word in braces is chosen from the menu without a space", async () => {
  const editor = await start("cat conf/ssh/{a,|");
  await editor.keys("TAB TAB TAB }");
  expect(editor.buffer).toBe("cat conf/ssh/{a,known}|");
});
