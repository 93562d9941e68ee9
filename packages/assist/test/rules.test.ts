import { readFileSync } from "node:fs";
import { hintRules, hints } from "@keyline/edit";
import { afterAll, expect, test } from "vitest";
import { MISTAKES } from "../../../test/kit/mistakes.ts";
import { RULE_NAMES, SYNTAX_RULE_NAMES } from "../src/rules/names.ts";
import { openAssisting, startAssisting } from "./kit.ts";

const shared = await openAssisting({ screen: false });
afterAll(shared.remove);

/** The hint that would be shown with the cursor at the end of `line`. */
async function hintFor(line, session = shared) {
  const { editor } = session;
  session.buffer = `${line}|`;
  for (const source of editor.contributions(hints)) {
    const hint = await source(editor.state, editor.signal);
    if (hint) return hint.text;
  }
  return undefined;
}

test.each(MISTAKES)("%s finds %j", async (rule, line, fixed) => {
  const hint = await hintFor(line);
  expect(hint?.endsWith(`${fixed ? " (C-x f fixes it)" : ""} [${rule}]`), hint).toBe(true);
  expect(hint.includes("fixes it")).toBe(fixed !== undefined);
  if (!fixed) return;
  await shared.keys("C-x f");
  expect(shared.editor.state.text).toBe(fixed);
  expect((await hintFor(fixed)) ?? "").not.toContain(`[${rule}]`);
});

test("every rule has a sample, and a row in the manual", () => {
  const page = readFileSync(new URL("../../../docs/hints.md", import.meta.url), "utf8");
  expect(new Set(page.match(/(?<=^\| `)[a-z-]+/gm))).toEqual(new Set(MISTAKES.map(([rule]) => rule)));
  expect(new Set(MISTAKES.map(([rule]) => rule))).toEqual(new Set([...SYNTAX_RULE_NAMES, ...RULE_NAMES]));
});

test.each([
  "ssh web1 cat data > data",
  "ssh -p 22 web1 unmae -a",
  "ssh web1 rm -rf $NOPE/x",
  "docker exec -it web sotr data > data",
  "kubectl get data > data",
  "kubectl exec web -- ./run.sh",
  "watch 'sotr | less'",
  "xargs -I% % -v",
  "command -v unmae x",
  "ls at\u202f9.png",
  "echo \"a\u00a0b\" '“quoted”' don’t – fine",
  "cut -d \\  -f 1 data",
  "cd My\\ ",
  "cat <<-EOF\n\ttext\n\tEOF",
  "cat <<EOF\n  EOF\nEOF",
  "curl 'https://example.com/?a=1&b=2' &",
  "curl https://example.com/?a=1 &ls",
  'echo "done!" "!!" !$ \'a!b\'',
  "git commit -m \"Built on `date`\" -m 'use `x`'",
  'awk "/$file/" data',
  'f() { awk "{print $1}"; }',
  'sh -c "$1"',
  "find . -name *.tmp -o -name '*.log'",
  "grep note *.log",
  "sort <data>out",
  "ls $flags; echo $title; for w in $title; do :; done",
  'rm -rf "${NOPE:?}"/x',
  "d=out; rm -rf $d/x",
  "NET_IP=$(ls $NET_IF)",
  "read -r d; rm -rf $d/x",
  "source env; rm -rf $NOPE/x",
  "for d in a b; do rm -r $d/x; done",
  "chmod +x run.sh; ./run.sh",
  "cd bin; ./run.sh",
  "cd bin; ls",
  "ls -- *rf",
  "make 2>&1 >/dev/null | less",
  "x=$(make 2>&1 >/dev/null)",
  'ls | while read -r f; do echo "$f"; done',
  "ls | xargs rm; ls | xargs sudo chmod 644; yes | rm -r bin",
  "if ls | read -r any; then :; fi",
  "[ -z $empty ] && [[ a < b && $file == d* ]]",
  '[ "$file" = a ] || [ -f b ]',
  "for i in a b; do echo done",
  "echo $((0x08 + 10#08)) {1..3} '{1..$n}'",
  "PATH=/opt/bin ls; export PATH=/opt/bin:$PATH",
  "echo '$HOME' \"~/x\" # 12",
])("%j gets no hint", async (line) => {
  expect(await hintFor(line)).toBeUndefined();
});

test("no rule fails on a line that is half typed", async () => {
  for (const [, line] of MISTAKES) {
    for (const share of [0.4, 0.8]) await hintFor(line.slice(0, line.length * share));
  }
  expect(shared.editor.plugins.names()).toContain("diagnostics");
});

test("a rule is turned off by its name, and its fix with it", async () => {
  const session = await startAssisting({
    options: { edit_diagnostics_ignore: "odd-space, mistyped-command" },
  });
  expect(await hintFor("unmae -a", session)).toBeUndefined();
  await session.keys("C-x f");
  expect(session.buffer).toBe("unmae -a|");
  expect(await hintFor("x = 1", session)).toContain("[spaced-assignment]");
  expect(() => session.editor.options.set("edit_diagnostics_ignore", "typos")).toThrow(
    "no hint is called `typos`",
  );
});

test("a plug-in adds a rule, and replaces a built-in one", async () => {
  const session = await startAssisting();
  const check = ({ calls }) => {
    const word = calls.find(({ name }) => name.value === "git")?.args.find(({ value }) => value === "-f");
    return word && { text: "careful", fix: { from: word.from, to: word.to, insert: "--force-with-lease" } };
  };
  session.editor.use({
    name: "mine",
    setup(api) {
      api.contribute(hintRules, { name: "force-push", check });
      api.contribute(hintRules, { name: "spaced-assignment", check: () => undefined });
    },
  });
  expect(await hintFor("x = 1", session)).toBeUndefined();
  expect(await hintFor("sudo git push -f", session)).toBe("careful (C-x f fixes it) [force-push]");
  await session.keys("C-x f");
  expect(session.buffer).toBe("sudo git push --force-with-lease|");
});

test("a no-break space shows at once, and its hint comes before the syntax error that it causes", async () => {
  const session = await startAssisting({ columns: 40, options: { highlight_hint_delay: "1" } });
  await session.paste("if\u00a0ls; then ls; fi");
  expect(session.xterm.buffer.active.getLine(0).getCell(4).isInverse()).toBeTruthy();
  await session.waitFor("[odd-space]");
});
