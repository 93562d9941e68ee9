import { describe, expect, test } from "vitest";
import { asleep, bashVersion } from "../../../../test/kit/faults.ts";
import { startKeyline } from "../../../../test/kit/keyline.ts";
import { afresh, asks, shells, shows } from "./kit.ts";

describe.for(shells)("%s", ([, start]) => {
  test("an unfinished command goes on at PS2", async () => {
    const bash = await start({ rc: "alias begin='{'" });
    const stories = [
      [["echo 'a", "", "b'"], "a\n\nb"],
      [["for i in 1 2", "do echo $i", "done"], "1\n2"],
      [["echo a \\", "b"], "a b"],
      [["echo a |", "cat"], "a"],
      [["cat <<E", "it's $((1 + 1))", "E"], "it's 2"],
      [["echo $(echo a", ")"], "a"],
      [["begin", "echo a", "}"], "a"],
      [["if true", "fi"], "bash: syntax error near unexpected token `fi'"],
    ] as const;
    for (const [lines, output] of stories) {
      await afresh(bash, "");
      for (const [index, line] of lines.entries()) {
        const prompts = ["$", ...Array(index).fill(">")];
        await bash.waitFor(() => bash.cursor().row === prompts.length - 1);
        await asks(bash, `${prompts.at(-1)} `);
        bash.send(`${line}\n`);
      }
      await shows(bash, `$ ${lines.join("\n> ")}\n${output}\n$`.replace(/ +$/gm, ""));
    }
  });

  test("Ctrl-C and Ctrl-D at PS2 run nothing, set $? and keep the command in the history", async () => {
    // Without this, plain Bash also leaves at Ctrl-D.
    const bash = await start({ rc: "IGNOREEOF=5" });
    for (const [key, status] of [
      ["\x03", "130"],
      ["\x04", "2"],
    ] as const) {
      await afresh(bash, `if touch ran${status}; then\n`);
      await asks(bash, "> ");
      await asleep(bash);
      bash.send(key);
      await asks(bash, "$ ");
      expect(await bash.run("echo $?; ls; history 2")).toMatch(
        new RegExp(`^${status}\\n +\\d+ +if touch ran${status}; then\\s+\\d+ +echo \\$`),
      );
    }
  });

  // An older Bash with a newer Readline lists C-o as unbound.
  test.runIf(bashVersion >= 501)("without cmdhist, C-o goes through the lines of a loop", async () => {
    const bash = await start({ rc: "shopt -u cmdhist" });
    bash.send("for i in 1\rdo echo x$i\rdone\r");
    await bash.waitFor(/^x1\n\$/m);
    await bash.waitForPrompt();
    bash.keys("up up up C-o C-o RET");
    await bash.waitFor(/^x1\n\$ for i in 1\n> do echo x\$i\n> done\nx1$/m);
  });

  test("`:p` and failed expansions run nothing, and are told in Bash's words", async () => {
    const bash = await start();
    await bash.run("touch one");
    await bash.run("rm one");
    expect(await bash.run("!-2:p")).toBe("touch one");
    expect(await bash.run("!nope")).toBe("bash: !nope: event not found");
    expect(await bash.run("!!:9")).toBe("bash: :9: bad word specifier");
    expect(await bash.run("^x^y")).toBe("bash: :s^x^y: substitution failed");
    expect(await bash.run("ls")).toBe("");
  });
});

test("keyline edits the line at PS2, after `:p` and after a failed expansion", async () => {
  const bash = await startKeyline({ blerc: "ble-bind -f C-t 'insert-string ours'" });
  bash.send("echo 'a\n\x14'\n");
  await bash.waitFor(/^a\nours$/m);
  for (const line of ["echo a", "!!:p", "!nope"]) {
    await bash.run(line);
    expect(await bash.run("echo \x14")).toBe("ours");
  }
});

test("a line that ends too early in `[[` does not take the next one with it", async () => {
  const bash = await startKeyline();
  bash.send("[[ a ==\n");
  await bash.waitFor("conditional");
  expect(await bash.run("echo next")).toBe("next");
});

test.runIf(bashVersion >= 501)(
  "keyline edits the rest of an unfinished command that `!!` brings back",
  async () => {
    const bash = await startKeyline({ blerc: "ble-bind -f C-t 'insert-string ours'" });
    bash.send("echo 'a\n\x03");
    await bash.waitFor("^C");
    await bash.waitForPrompt();
    bash.send("!!\r\x14'\r");
    await bash.waitFor(/^a\nours$/m);
  },
);

test("the complete commands before an open one run first", async () => {
  const bash = await startKeyline();
  bash.paste("echo one\necho 'two");
  bash.send("\n");
  await bash.waitFor(/^one\n>/m);
  bash.send("'\n");
  await bash.waitFor(/^two$/m);
});

test("asking whether a command is open runs none of it", async () => {
  const bash = await startKeyline({ rc: "alias x='touch alias; {'" });
  bash.send("set +n; touch a $(touch b) <(touch c); x\n");
  await asks(bash, "> ");
  bash.send("\x03");
  expect(await bash.run("ls")).toBe("");
});
