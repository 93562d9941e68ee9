// Wrong lines, and the shell in which they are wrong. The tests of the hints and bench/hints use them.
import fs from "node:fs";
import path from "node:path";
import { type CommandKind, StandaloneShell } from "@keyline/edit";

const PROGRAMS =
  "uname git grep sort cut cat sed sleep ls mount less make sudo env xargs timeout find rm cp mv touch chmod tee seq awk perl sh ssh curl pip docker kubectl";
const BUILTINS = /^(cd|echo|printf|read|export|alias|set|source|eval|command|builtin|exec|test|[[:.])$/;

class SampleShell extends StandaloneShell {
  override async commandKinds(names: readonly string[]): Promise<(CommandKind | undefined)[]> {
    const kinds = await super.commandKinds(names);
    return names.map((name, at) => kinds[at] ?? (BUILTINS.test(name) ? "builtin" : undefined));
  }
}

/** Fills the empty `directory` with a few files and programs, and gives a shell that has it as its home. */
export function sampleShell(directory: string, shopt: readonly string[] = []): StandaloneShell {
  const write = (name: string, mode = 0o644): void =>
    fs.writeFileSync(path.join(directory, name), "text", { mode });
  for (const name of ["bin", "mkae", "My Music"]) fs.mkdirSync(path.join(directory, name));
  for (const name of PROGRAMS.split(" ")) write(`bin/${name}`, 0o755);
  for (const name of [
    "data",
    "note-1",
    "note-2",
    "note-3",
    "a.log",
    "b.log",
    "run.sh",
    "-rf",
    "at\u202f9.png",
  ])
    write(name);
  write("tool", 0o755);
  fs.symlinkSync("data", path.join(directory, "link"));
  const values = {
    file: "data",
    empty: "",
    song: "My Music",
    title: "two words",
    flags: "-l -a",
    month: "08",
  };
  return new SampleShell({
    variables: {
      TERM: "xterm-256color",
      LANG: "C.UTF-8",
      HOME: directory,
      PATH: `${directory}/bin`,
      ...values,
    },
    facts: {
      directory,
      aliases: new Map(Object.entries({ gerp: "grep", status: "git status" })),
      options: new Set([
        "emacs",
        "cmdhist",
        "expand_aliases",
        "interactive_comments",
        "histexpand",
        ...shopt,
      ]),
    },
  });
}

/** The name of a rule, a line that it finds, and the line after its fix if it has one. */
export const MISTAKES: readonly (readonly [rule: string, line: string, fixed?: string])[] = [
  ["odd-space", "ls\u00a0-l\u00a0data", "ls -l data"],
  ["odd-space", "ls |\u00a0sort", "ls | sort"],
  ["odd-space", "git status\u200b", "git status"],
  ["curly-quotes", "git commit -m “it’s done (at last)”", 'git commit -m "it’s done (at last)"'],
  ["curly-quotes", "grep ‘a b’ data | sed ‘s/a/b/’", "grep 'a b' data | sed 's/a/b/'"],
  ["curly-quotes", 'echo "hello”', 'echo "hello"'],
  ["html-entity", "make &amp;&amp; ls &gt; out", "make && ls > out"],
  ["copied-prompt", "$ make\n$ ls", "make\nls"],
  ["placeholder", "git clone <url>"],
  ["placeholder", "cp <source file> backup"],
  ["wide-operator", "ls ｜ sort", "ls | sort"],
  ["long-dash", "git commit –amend", "git commit --amend"],
  ["long-dash", "ls –la —color", "ls -la --color"],
  ["long-dash", "find . –name data", "find . -name data"],
  ["long-dash", "git push \u2011\u2011dry\u2011run", "git push --dry-run"],
  ["long-dash", "git checkout – data"],
  ["blank-after-backslash", "ls \\ \n  -l", "ls \\\n  -l"],
  ["blank-after-backslash", "ls -l \\ ", "ls -l \\"],
  ["blank-after-backslash", "curl \\ -s \\ -L x", "curl -s -L x"],
  ["blank-after-backslash", "ls \\ # all\n  data"],
  ["here-document-end", "cat <<EOF\ntext\n  EOF", "cat <<EOF\ntext\nEOF"],
  ["here-document-end", "cat <<'END' >out\ntext\nEND \nls", "cat <<'END' >out\ntext\nEND\nls"],
  ["missing-backslash", "curl x\n  -s\n  -L", "curl x \\\n  -s \\\n  -L"],
  [
    "url-ampersand",
    "curl https://example.com/?a=1&b=2&c=3 | sort",
    "curl 'https://example.com/?a=1&b=2&c=3' | sort",
  ],
  ["url-ampersand", "url=example.com/$file?a=1&b", 'url="example.com/$file?a=1&b"'],
  ["history-in-text", 'git commit -m "fix!now"', "git commit -m 'fix!now'"],
  ["history-in-text", 'echo "$file: wow!! yes"', 'echo "$file: wow"\\!""\\!" yes"'],
  ["history-in-text", 'echo "#!/bin/sh"', "echo '#!/bin/sh'"],
  ["history-in-text", "curl -u me:pass!word x", "curl -u me:pass\\!word x"],
  [
    "backquotes-in-message",
    'git commit -m "Call `make clean` first"',
    "git commit -m 'Call `make clean` first'",
  ],
  ["backquotes-in-message", 'git commit -am "Don\'t use `foo`"', 'git commit -am "Don\'t use \\`foo\\`"'],
  ["dollar-in-program", 'awk "{print $1}" data', "awk '{print $1}' data"],
  ["dollar-in-program", 'sudo awk -F : "/$file/ {print $NF}"', 'sudo awk -F : "/$file/ {print \\$NF}"'],
  ["dollar-in-program", 'perl -ne "print $_"', "perl -ne 'print $_'"],
  ["dollar-in-program", 'sh -c "for f in *; do ls $f; done"', "sh -c 'for f in *; do ls $f; done'"],
  ["dollar-in-text", 'echo "It costs $5"', "echo 'It costs $5'"],
  ["dollar-in-text", "curl -u me:pa$$word x", "curl -u me:pa\\$\\$word x"],
  ["expanded-once", 'alias here="echo $PWD"', "alias here='echo $PWD'"],
  ["alias-argument", "alias mk='mkdir $1 && cd $1'"],
  ["unquoted-pattern", "find . -name *.log", "find . -name '*.log'"],
  ["unquoted-pattern", "grep -i note.* data; grep not* data", "grep -i note.* data; grep 'not*' data"],
  ["unquoted-pattern", "echo 2 * 3", "echo 2 '*' 3"],
  ["version-redirect", "pip install requests>=2.0", "pip install 'requests>=2.0'"],
  ["apostrophe", "echo it's late", "echo it\\'s late"],
  ["apostrophe", "echo 'it\\'s late'", "echo 'it'\\''s late'"],
  ["find-terminator", "find . -exec ls {} ;", "find . -exec ls {} \\;"],
  ["find-terminator", "find . -exec ls {}\\;", "find . -exec ls {} \\;"],
  ["hash-argument", "git commit -m #12", "git commit -m '#12'"],
  ["quoted-tilde", 'cd "~/My Music"', 'cd ~/"My Music"'],
  ["quoted-tilde", 'PATH="~/bin:$PATH"', 'PATH=~/"bin:$PATH"'],
  ["quoted-pattern", 'rm "*.log"', "rm *.log"],
  ["quoted-pattern", 'ls "$HOME/*.log"', 'ls "$HOME/"*.log'],
  ["quoted-variable", "cd '$HOME/bin'", 'cd "$HOME/bin"'],
  ["quoted-variable", "sed 's/a/$file/' data", 'sed "s/a/$file/" data'],
  ["echo-escape", 'echo "a\\nb"', 'echo -e "a\\nb"'],
  ["empty-variable", "rm -rf $NOPE/*"],
  ["empty-variable", 'sudo rm -rf "/srv/${empty}"'],
  ["empty-variable", "cd $NOPE && ls"],
  ["mistyped-variable", "echo $HOEM", "echo $HOME"],
  ["mistyped-variable", "cp data $file_old", "cp data ${file}_old"],
  ["split-variable", "cat $song", 'cat "$song"'],
  ["split-variable", "git commit -m $title", 'git commit -m "$title"'],
  ["split-variable", "ls > $title.txt", 'ls > "$title.txt"'],
  ["split-variable", 'x="a b"; touch $x', 'x="a b"; touch "$x"'],
  ["split-variable", "for f in My*; do ls $f; done", 'for f in My*; do ls "$f"; done'],
  ["array-without-braces", "a=(x y); echo $a[1]", "a=(x y); echo ${a[1]}"],
  ["array-without-braces", "a=(x y); for i in $a; do :; done", 'a=(x y); for i in "${a[@]}"; do :; done'],
  ["assigned-too-late", "x=1 echo $x"],
  ["path-replaced", "export PATH=/opt/tool/bin", "export PATH=/opt/tool/bin:$PATH"],
  ["unquoted-path", "cd ~/My Music", "cd ~/My\\ Music"],
  ["file-as-option", "rm *rf", "rm ./*rf"],
  ["stray-blank", "rm -rf ~ /old"],
  ["stray-blank", "rm * .o"],
  ["pattern-as-target", "mv *.log *.bak"],
  ["failing-cd", "cd build; rm -r out", "cd build && rm -r out"],
  ["loop-over-ls", "for f in $(ls); do :; done", "for f in *; do :; done"],
  ["not-executable", "./run.sh -v", "chmod +x ./run.sh && ./run.sh -v"],
  ["not-on-path", "tool -v", "./tool -v"],
  ["hidden-from-wrapper", "sudo gerp a data", "sudo grep a data"],
  ["hidden-from-wrapper", "sudo cd /root"],
  ["hidden-from-wrapper", "f() { :; }; ls | xargs f"],
  ["mistyped-command", "unmae -a", "uname -a"],
  ["mistyped-command", "sudo unmae", "sudo uname"],
  ["mistyped-command", "timeout -s KILL 5 env A=1 gti log", "timeout -s KILL 5 env A=1 git log"],
  ["mistyped-command", "find . -exec sotr {} +", "find . -exec sort {} +"],
  ["spaced-assignment", "x = 1", "x=1"],
  ["dollar-on-name", "$x=1", "x=1"],
  ["dollar-on-name", "for $i in a b; do :; done", "for i in a b; do :; done"],
  ["dollar-on-name", "read -r $answer", "read -r answer"],
  ["value-as-command", "names=ls -l"],
  ["value-as-command", "name=John Smith"],
  ["array-commas", "a=(1, 2, 3)", "a=(1 2 3)"],
  ["emptied-input", "sort data > data"],
  ["emptied-input", "sudo cat *.log > a.log"],
  [
    "sudo-redirect",
    "sudo echo 1 >> /proc/sys/kernel/ostype",
    "sudo echo 1 | sudo tee -a /proc/sys/kernel/ostype >/dev/null",
  ],
  ["redirect-order", "make 2>&1 >out", "make >out 2>&1"],
  ["descriptor-as-file", "make >out 2>1", "make >out 2>&1"],
  ["descriptor-as-file", "make 2&>1", "make 2>&1"],
  ["empty-pipe", "make >out | less"],
  ["unread-pipe", "find . -name x | rm", "find . -name x | xargs -d '\\n' rm"],
  ["lost-in-pipe", "echo a | read x"],
  ["lost-in-pipe", 'ls | while read -r f; do n=$((n + 1)); done; echo "$n"'],
  [
    "loop-input-eaten",
    'while read -r h; do ssh "$h" uptime; done <data',
    'while read -r h; do ssh -n "$h" uptime; done <data',
  ],
  ["bracket-spacing", 'if ["$file" = a]; then ls; fi', 'if [ "$file" = a ]; then ls; fi'],
  ["bracket-spacing", "[ -f data] && ls", "[ -f data ] && ls"],
  ["bracket-spacing", "[[ -f data]] && ls", "[[ -f data ]] && ls"],
  ["glued-comparison", '[ "$file"=a ]', '[ "$file" = a ]'],
  ["glued-comparison", "[[ $file==a ]]", "[[ $file == a ]]"],
  ["angle-comparison", '[ "$n" > 5 ]', '[ "$n" -gt 5 ]'],
  ["angle-comparison", '[ "$n" >= 5 ]', '[ "$n" -ge 5 ]'],
  ["angle-comparison", "[[ $n < 10 ]]", "[[ $n -lt 10 ]]"],
  ["needs-double-brackets", "[ -f a && -f b ]", "[ -f a ] && [ -f b ]"],
  ["needs-double-brackets", '[ "$file" =~ ^d ]', '[[ "$file" =~ ^d ]]'],
  ["text-as-number", '[ "$file" -eq yes ]', '[ "$file" = yes ]'],
  ["test-operand-count", "[ -n $empty ]", '[ -n "$empty" ]'],
  ["test-operand-count", "[ -e *.log ]"],
  ["quoted-match", '[[ $file =~ "^d.*" ]]', "[[ $file =~ ^d.* ]]"],
  ["missing-semicolon", "if [ -f data ] then ls; fi", "if [ -f data ]; then ls; fi"],
  ["missing-semicolon", "for i in a b do ls; done", "for i in a b; do ls; done"],
  ["missing-semicolon", "f() { ls -l }", "f() { ls -l; }"],
  ["else-if", "if ls; then :; elseif ls; then :; fi", "if ls; then :; elif ls; then :; fi"],
  ["variable-in-braces", "for i in {1..$n}; do :; done", "for i in $(seq 1 $n); do :; done"],
  ["blank-in-braces", "touch {a, b}.txt", "touch {a,b}.txt"],
  ["decimal-arithmetic", "echo $((1.5 * 2))"],
  ["octal-number", "echo $((09 + 1))", "echo $((9 + 1))"],
  ["octal-number", "echo $((month + 1))", "echo $((10#$month + 1))"],
];
