import fs from "node:fs";
import { requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { bashStatus, cut, cutKinds, seeded } from "../scripts/oracle.mjs";
import { scanStatus } from "../src/index.ts";
import { constructs } from "./constructs.ts";

const CASES = {
  complete: [
    ...["", "# (", "a &", "!", "time", "a \\\n", "{ { a; } }", "if (a) then b; fi", "for x do a; done"],
    ...["case a in esac", "case a in (esac) ;; esac", "echo }", "a | time b", "echo $( )", "((a) )"],
    ...["echo `if`", "cat <<A\n$(\nA", "cat <<-A\n\tA", "cat <<\\A\nx\\\nA", "[[ a =~ (b c)|d ]]"],
    ...["[[ a == @(b) ]]", "[[\na &&\nb ]]", "a >&2>x", 'echo "${a:-"}"}"', "echo ${a:-'}'}"],
    ...["coproc $(echo cat)", "coproc a$(b) c", "coproc $((1))", "coproc 'a(b'", 'coproc "a if b"'],
    ...["coproc n(a)", "coproc $(n) { a; }", "coproc 'a b' (c)", "coproc ${a:-(x)}"],
  ],
  incomplete: [
    ...["'", '"', "`", "$'\\'", "$(", "${", "$((", "$[", "((", "(", "{", "a \\", "a |", "a &&\n", "a > \\"],
    ...["if a", "for x", "for x in a", "case a", "case a in b)", "f()", "function f", "[[", "[[ a == b"],
    ...["x=(a", "x[", "cat <<A", "cat <<A\nx\\\nA", "cat <<A <<B\nA", "cat <<A\n A", "{ a }", "$(a # )"],
    ...["coproc $(a", "coproc $n {"],
  ],
  error: [
    ...["done", "fi", "}", ")", ";", "a;;", "a & ;", "| a", "a >", "a > ;", "for", "case", "f(", "coproc"],
    ...["{ }", "( )", "if; then a; fi", "if a; then fi", "f() a", "{ a; } b", "a | ! b", "echo (a)"],
    ...["[[ a", "[[ -f ]]", "[[ a b ]]", "[[ ( a ]]", "for ((a)); do b; done", "x=(a;)", "echo x=(a)"],
    ...["ls @(a)", "case a in b", "done; echo '", "{ { a; } >x }", "f()f()'"],
  ],
};

describe.each(Object.entries(CASES))("%s", (status, texts) => {
  test.each(texts)("%j", (text) => {
    expect(scanStatus(text)).toBe(status);
    expect(bashStatus(text)).toBe(status);
  });
});

test.each(constructs)("%j is complete", (text) => {
  expect(scanStatus(text, { extglob: true })).toBe("complete");
});

test.each([
  ["ls @(a", { extglob: true }, "incomplete"],
  ['echo "${a:-\'}"', {}, "incomplete"],
  ['echo "${a:-\'}"', { posix: true }, "complete"],
  ["a # '", { interactiveComments: false }, "incomplete"],
  ["echo !?it's?", { historyExpansion: true }, "complete"],
  ["echo ${ if a; then b; fi; }", { braceSubstitution: true }, "complete"],
  ["echo ${ a }", { braceSubstitution: true }, "incomplete"],
  ["begin a", { aliases: { begin: "{" } }, "incomplete"],
  ["{ a; end", { aliases: new Map([["end", "}"]]) }, "complete"],
  ["pipe", { aliases: { pipe: "a |" } }, "incomplete"],
  ["note it's", { aliases: { note: "# " } }, "complete"],
  ["again", { aliases: { again: "again; again;" } }, "complete"],
  ["constructor", { aliases: {} }, "complete"],
])("%j with %j is %s", (text, options, status) => {
  expect(scanStatus(text, options)).toBe(status);
});

const COMPLETIONS = "/usr/share/bash-completion/completions";

test.runIf(requirePackage("bash-completion", `${COMPLETIONS}/tar`))(
  "agrees with bash -n on cuts of scripts",
  () => {
    const names = ["tar", "ssh", "make", "find", "man", "rsync", "gzip", "curl", "chown", "kill"];
    const files = names.map((name) => `${COMPLETIONS}/${name}`).filter((file) => fs.existsSync(file));
    const scripts = files.map((file) => fs.readFileSync(file, "utf8"));
    const random = seeded(1);
    const options = { extglob: true };
    const pieces = Array.from({ length: 400 }, (_, n) =>
      cut(scripts[random(scripts.length)], cutKinds[n % 3], random),
    );
    const disagreements = pieces.filter((piece) => scanStatus(piece, options) !== bashStatus(piece, options));
    // 99.5%. The scripts and Bash are the system's, so the cuts differ from one machine to another.
    expect(disagreements.slice(2)).toEqual([]);
  },
);
