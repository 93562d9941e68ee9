import { commandSuffixes, hints, structure } from "@keyline/edit";
import { expect, test } from "vitest";
import { startColouring } from "./kit.ts";

const tar = {
  name: "tar",
  setup: (api) => void api.contribute(commandSuffixes, (name) => name.endsWith(".tar")),
};

test.each([
  ["echo", "echo", "command_builtin"],
  [": a", ":", "command_builtin_dot"],
  ["ll", "ll", "command_alias"],
  ["fn", "fn", "command_function"],
  ["t'oo'l", "t", "command_file"],
  ["~/bin/tool", "tool", "command_file"],
  ["nope", "nope", "syntax_error"],
  ["./file", "file", "syntax_error"],
  ["cd bin; nope", "nope", "syntax_error"],
  ["new() { :; }; new", "new", "command_function"],
  ["sudo -u me env A=1 tool", "tool", "command_file"],
  ["sudo chroot", "chroot", "command_file"],
  ["sudo nope", "nope", "syntax_error"],
  ["timeout 5 fn", "fn", "syntax_error"],
  ["xargs -n 1 ll", "ll", "syntax_error"],
  ["command echo", "echo", "command_builtin"],
  ["find . -exec nope {} +", "nope", "syntax_error"],
  ["find . -exec tool {} + -newer file", "file", "filename_other"],
  ["ssh host cat link >file", "file", "filename_warning"],
  ["%1", "%", "command_jobs"],
  ["%?notes", "%", "command_jobs"],
  ["%2", "%", "syntax_error"],
  ["bin", "bin", "command_directory", "autocd"],
  ["a.tar", "a.tar", "command_suffix"],
  ["b.tar", "b.tar", "command_suffix_new"],
  ["if :; then", "if", "command_keyword"],
  ["echo -n", "-n", "argument_option"],
  ["export -z", "-z", "argument_error"],
  ["export 1x", "1x", "argument_error"],
  ["echo bin", "bin", "filename_directory"],
  ["echo bin/none", "bin", "filename_directory"],
  ["echo bin/tool", "tool", "filename_executable"],
  ["echo two\\ words", "two", "filename_other"],
  ["echo --in=file", "file", "filename_other"],
  ["echo fi*", "fi", "filename_other"],
  ["echo {file,x{1..10000000}}", "file", "filename_other"],
  ["echo ./$plain", "$", "filename_other"],
  ["echo zz*", "zz", "syntax_error", "failglob"],
  ["echo link", "link", "filename_link"],
  ["echo orphan", "orphan", "filename_orphan"],
  ["echo /dev/null", "null", "filename_character"],
  ["echo https://example.com/a", "https", "filename_url"],
  [": >file", "file", "filename_warning"],
  [": >>file", "file", "filename_other"],
  [": >file", "file", "syntax_error", "noclobber"],
  [": >|file", "file", "filename_warning", "noclobber"],
  [": >bin", "bin", "syntax_error"],
  [": >no/where", "where", "syntax_error"],
  [": >{p,q}", "p", "syntax_error"],
  [": <none", "none", "syntax_error"],
  [": 2>&1", "1", "syntax_delimiter"],
  [": $empty", "empty", "varname_empty"],
  [": $exported", "exported", "varname_export"],
  [": $list", "list", "varname_array"],
  [": $table", "table", "varname_hash"],
  [": $fixed", "fixed", "varname_readonly"],
  [": $count", "count", "varname_number"],
  [": $upper", "upper", "varname_transform"],
  [": $none", "none", "varname_unset"],
  [": $none", "none", "syntax_error", "nounset"],
  ["((plain))", "plain", "varname_expr"],
  ["fresh=1", "fresh", "varname_new"],
])("in `%s`, `%s` is %s", async (text, part, face, ...shopt) => {
  const session = await startColouring({ buffer: `${text}  |`, shopt, plugins: [tar] });
  await session.waitFor(() => session.faceOf(part) === face);
  expect(session.faceOf(part)).toBe(face);
});

test.each([
  ["cd bin; ./tool", "tool"],
  ["x=tool; $x", "$x"],
  ["$ref", "$ref"],
  ["ssh host nope", "nope"],
  ["docker exec web cat link", "link"],
  ["npx nope", "nope"],
  ["watch 'tool | tool'", "tool"],
  [": >made; : <made", "made"],
  [": >fresh", "fresh"],
])("in `%s`, `%s` is no error", async (text, part) => {
  const session = await startColouring({ buffer: `${text}; : bin/tool link` });
  await session.waitFor(() => session.faceOf("link") === "filename_link");
  session.buffer = `${text}; : orphan`;
  await session.waitFor(() => session.faceOf("orphan") === "filename_orphan");
  expect(session.faceOf(part)).not.toBe("syntax_error");
});

test("filename_ls_colors styles files by kind and suffix", async () => {
  const options = { filename_ls_colors: "di=38;5;101:*.tar=38;5;102" };
  const session = await startColouring({ buffer: ": bin a.tar", options });
  await session.waitFor(() => session.styleAt(0, 4).fg === 101 && session.styleAt(0, 8).fg === 102);
  expect(session.styleAt(0, 8).underline).toBe(true);
});

test("each highlight option takes its colours away", async () => {
  const session = await startColouring({ buffer: "echo $empty 'q' " });
  await session.waitFor(() => session.faceOf("echo") === "command_builtin");
  session.editor.options.set("highlight_filename", "");
  expect(session.faceOf("echo")).toBeUndefined();
  session.editor.options.set("highlight_variable", "");
  expect(session.faceOf("empty")).not.toBe("varname_empty");
  session.editor.options.set("highlight_syntax", "");
  expect(session.faceOf("q")).toBeUndefined();
});

test("a word keeps its colour until the new one is known, but not in the scrollback", async () => {
  const session = await startColouring({ buffer: "ech" });
  await session.waitFor(() => session.faceOf("ech") === "syntax_error");
  const red = session.styleAt(0, 2).fg;
  session.shell.delay = new Promise(() => {});
  await session.type("o");
  expect(session.styleAt(0, 5).fg).toBe(red);
  await session.keys("RET");
  expect(session.accepted).toEqual(["echo"]);
  expect(session.styleAt(0, 5).fg).toBe("default");
});

test("the shell is asked about a name once for each prompt", async () => {
  const session = await startColouring({ buffer: "echo; echo" });
  await session.waitFor(() => session.faceOf("echo") === "command_builtin");
  await session.type("; fn");
  await session.waitFor(() => session.faceOf("fn") === "command_function");
  expect(session.shell.asked.filter((name) => name === "echo")).toHaveLength(1);
});

test("in a long text, colours follow a key and are then renewed", async () => {
  const session = await startColouring({ buffer: `top() { :; }\n${"echo 'some text'\n".repeat(2000)}top` });
  await session.waitFor(() => session.faceOf("top") === "command_function");
  await session.type(" #x");
  await session.waitFor(() => session.styleAt(session.cursor().row, session.cursor().column - 1).fg === 244);
  expect(session.faceOf("top")).toBe("command_function");
});

test("text past the limits stays editable", async () => {
  const session = await startColouring({ buffer: "echo" });
  await session.waitFor(() => session.faceOf("echo") === "command_builtin");
  await session.paste(" $(".repeat(300));
  await session.type("x");
  expect(session.buffer.endsWith("$(x|")).toBe(true);
  expect(session.faceOf("echo")).toBeUndefined();
});

test("partners are marked at the cursor, and an abandoned line is grey", async () => {
  const session = await startColouring({ buffer: "|if :; then (:); fi" });
  await session.waitFor(() => session.faceOf("fi") === "syntax_match");
  expect([session.faceOf("then"), session.faceOf("(")]).toEqual(["syntax_match", "syntax_delimiter"]);
  await session.keys("C-c");
  expect(session.styleAt(0, 2)).toMatchObject({ fg: 244, underline: false });
});

test.each([
  ["C", "`done` has no matching `do`"],
  ["ja_JP.UTF-8", "`done` に対応する `do` がありません"],
])("in the locale %s a mistake is explained until the text changes", async (LANG, message) => {
  const session = await startColouring({ variables: { LANG }, options: { highlight_hint_delay: "0" } });
  await session.editor.contributions(structure)[0].read("");
  await session.type(":; done");
  await session.waitFor(message);
  await session.keys("DEL");
  expect(session.text()).not.toContain("`");
});

test("another plug-in can give a hint, and read the structure", async () => {
  const setup = (api) => void api.contribute(hints, ({ text }) => ({ text: `about ${text}\x1b` }), 1);
  const session = await startColouring({
    plugins: [{ name: "tip", setup }],
    options: { highlight_hint_delay: "0" },
  });
  await session.type("ls");
  await session.waitFor("about ls^[");
  const [source] = session.editor.contributions(structure);
  const { words, pipelines } = await source.read("a 'b c' | d");
  expect(words.map(({ value }) => value)).toEqual(["a", "b c", "d"]);
  expect(pipelines).toMatchObject([{ from: 0, to: 11 }]);
  const quotings = ["a", "'a", '"a', '"$(a', "$'a", "# a", "cat <<E\na"].map((text) =>
    source.quotingAt(text, text.length),
  );
  expect(quotings).toEqual(["none", "single", "double", "none", "ansi", "comment", "here-document"]);
});

test("a stray keyword that grows into an unknown command does not blink", async () => {
  const session = await startColouring({ buffer: "fi|" });
  await session.waitFor(() => session.faceOf("fi") === "syntax_error");
  session.shell.delay = new Promise(() => {});
  await session.type("n");
  expect(session.faceOf("fin")).toBe("syntax_error");
});

test.each([
  ["ls > |", undefined],
  ["f(|", undefined],
  ["[[ -f |", undefined],
  ["|ls > ", "`>` needs a word after it"],
  ["ls > ; x|", "`>` needs a word after it"],
])("what is only not typed yet is no mistake: %j", async (buffer, message) => {
  const { editor } = await startColouring({ buffer });
  await editor.contributions(structure)[0].read("");
  expect((await editor.contributions(hints)[0](editor.state, editor.signal))?.text).toBe(message);
});
