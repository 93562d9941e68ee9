import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { evidentFileWords } from "../src/suggestions/file-words.ts";
import { holdsSecret } from "../src/suggestions/secrets.ts";
import { recordIn, startRecalling } from "./kit.ts";

/** Makes a file that is plainly older than any command that follows. */
async function oldFile(path, mode = 0o644) {
  fs.writeFileSync(path, "", { mode });
  while (Date.now() - fs.statSync(path).ctimeMs < 30) await sleep(10);
}

describe("order", () => {
  async function twoProjects(options) {
    const t = await startRecalling(options);
    t.cd("a");
    await t.run("make alpha");
    t.cd("b");
    await t.run("make beta");
    t.cd("a");
    return t;
  }

  test("prefers this directory, also in a later shell", async () => {
    const t = await twoProjects();
    await t.suggests("mak", "make alpha");
    const later = await startRecalling({ home: t.home, history: t.shell.history.entries });
    await later.recall.refresh();
    later.cd("a");
    await later.suggests("mak", "make alpha");
    later.cd("elsewhere");
    await later.suggests("mak", "make beta");
  });

  test("is by recency when ranking is off", async () => {
    const t = await twoProjects({ options: { complete_auto_history_rank: "" } });
    await t.suggests("mak", "make beta");
  });

  test("follows the directory without a file when the record is off", async () => {
    const t = await twoProjects({ options: { history_record: "" } });
    await t.suggests("mak", "make alpha");
    expect(fs.existsSync(recordIn(t.home))).toBe(false);
  });

  test("prefers what followed the same command", async () => {
    const t = await startRecalling();
    for (const line of ["edit", "git commit", "git push", "edit"]) await t.run(line);
    await t.suggests("git", "git commit");
  });

  test("offers only what is in the history list", async () => {
    const t = await twoProjects();
    t.shell.history.replace(["make beta"]);
    await t.suggests("mak", "make beta");
  });
});

describe("skipping", () => {
  test("a command that was not found, until it is installed", async () => {
    const t = await startRecalling();
    await t.run("sleep 1");
    await t.run("sl -l", 127);
    await t.suggests("sl", "sleep 1");
    fs.mkdirSync(`${t.home}/bin`);
    await oldFile(`${t.home}/bin/sl`, 0o755);
    await t.run("install it");
    await t.suggests("sl", "sl -l");
  });

  test.each([
    ["view old.txt", "old.txt"],
    ["view 'a b.txt'", "a b.txt"],
    ["view ~/old.txt", "old.txt"],
    ["view <old.txt", "old.txt"],
  ])("%s once its file is gone", async (line, name) => {
    const t = await startRecalling();
    await oldFile(`${t.home}/${name}`);
    await t.run("view --help");
    await t.run(line);
    await t.suggests("vie", line);
    fs.rmSync(`${t.home}/${name}`);
    await t.run("other");
    await t.suggests("vie", "view --help");
  });

  test.each(["mkdir out.d", "cc -o out.d", "cc >out.d"])("not %s, which makes its file", async (line) => {
    const t = await startRecalling();
    await oldFile(`${t.home}/out.d`);
    await t.run(line);
    fs.rmSync(`${t.home}/out.d`);
    await t.run("other");
    await t.suggests(line.slice(0, 2), line);
  });

  test("works on entries that were never recorded, and can be turned off", async () => {
    const t = await startRecalling({ history: ["cd .", "cd gone"] });
    await t.suggests("cd", "cd .");
    t.editor.options.set("complete_auto_history_check", "");
    await t.suggests("cd", "cd gone");
  });

  test.each([
    ["cat -n a 'b c' | wc d", ["a", "'b c'"]],
    ["./run.sh x", ["./run.sh"]],
    ["PATH=/bin ls", []],
    ["mv a b", ["a"]],
    ["rm -rf build", []],
    ["less -p word file", []],
    ["cd -", []],
    ["mkdir x && cd x", []],
    ["cat a$x", []],
    ["ls 2>/dev/null", []],
    ["constructor a", []],
  ])("%s evidently needs %j", (line, words) => {
    const facts = { aliases: new Map(), variables: new Map(), options: new Set() };
    expect(evidentFileWords(line, { shell: { facts } })).toEqual(words);
  });
});

test.each(["C-x k", "S-delete"])(
  "%s forgets the suggestion in every shell, until it is run",
  async (keys) => {
    const history = ["ssh good", "ssh wrong"];
    const t = await startRecalling({ history });
    await t.type("ssh");
    await t.keys(keys);
    await t.waitFor("$ ssh good");
    expect(t.buffer).toBe("ssh|");
    await t.recall.refresh();
    expect(fs.readFileSync(`${recordIn(t.home)}/forgotten.jsonl`, "utf8")).not.toContain("wrong");

    const other = await startRecalling({ history, home: t.home });
    await other.recall.refresh();
    await other.suggests("ssh", "ssh good");
    await sleep(2);
    await other.run("ssh wrong");
    await other.suggests("ssh", "ssh wrong");
  },
);

describe("typos", () => {
  test.each([
    ["git stauts", 1, []],
    ["git comit -m x", 1, []],
    ["npm run biuld", 1, []],
    ["sudo apt isntall jq", 100, []],
    ["tar --verison", 2, []],
    ["git log -Z9", 129, []],
    ["python scirpt.py", 2, ["python script.py"]],
    ["sudo unmae", 1, ["uname"]],
  ])("%s is not suggested", async (line, status, history) => {
    const start = line.slice(0, -2);
    const t = await startRecalling({ history: [`${start}~~~~`, ...history] });
    await t.run(line, status);
    await t.suggests(start, `${start}~~~~`);
  });

  test.each([
    ["make test", 2, []],
    ["make tests", 2, []],
    ["git push origin main", 1, ["git pull origin main"]],
    ["grep stauts log", 1, []],
    ["ssh web2", 255, ["ssh web1"]],
    ["git stauts", 130, []],
  ])("%s is, though it ended with %i", async (line, status, history) => {
    const t = await startRecalling({ history });
    await t.run(line, status);
    await t.suggests(line.slice(0, 2), line);
  });

  test("nor in a later shell, however soon Right is pressed", async () => {
    const t = await startRecalling({ history: ["git stash"] });
    await t.run("git stauts", 1);
    const later = await startRecalling({ home: t.home, history: t.shell.history.entries });
    await later.type("git st\x1b[C.");
    await later.waitFor(() => later.buffer.endsWith(".|"));
    expect(later.buffer).toBe("git stash.|");
  });

  test("nor is an unfinished command", async () => {
    const t = await startRecalling({ history: ["echo done", "echo don't"] });
    await t.suggests("ec", "echo done");
  });
});

describe("secrets", () => {
  const random = "q8Zr4LmX2vB7nK1pT9wYc3Hd";
  test.each([
    "export GITHUB_TOKEN=abc123",
    "export AWS_SECRET_ACCESS_KEY='a/b+c'",
    "export STRIPE_KEY=x1",
    'DB_PASS="hunter2" ./run',
    "PGPASSWORD=hunter2 psql",
    "MYSQL_PWD=hunter2 mysql",
    "mysql -u root -phunter2 shop",
    "sshpass -p hunter2 ssh host",
    "docker login -u me -p hunter2",
    "tool --password hunter2",
    "tool --api-key=abc",
    "curl -su me:hunter2 https://example.org",
    "curl -H 'Authorization: Basic bWU6aHVudGVy' example.org",
    "curl -H 'X-Api-Key: abc' example.org",
    `curl -d '{"password": "hunter2"}' example.org`,
    "curl 'example.org/?a=1&access_token=abc'",
    "psql postgres://me:hunter2@db/shop",
    "echo hunter2 | sudo -S id",
    "aws configure set aws_secret_access_key abc",
    "redis-cli -h db -a hunter2",
    "openssl enc -pass pass:hunter2",
    `echo ghp_${"a".repeat(36)}`,
    `deploy ${random}`,
  ])("%s holds one", (line) => expect(holdsSecret(line)).toBe(true));

  test.each([
    "export EDITOR=vim",
    "export TOKEN=$(pass show github)",
    'curl -H "Authorization: Bearer $TOKEN" example.org',
    "export TOKEN_FILE=token.txt SSH_AUTH_SOCK=/tmp/agent",
    "mysql -u root -p shop",
    "docker run -p 80:80 -u 1000:1000 nginx",
    "docker login --password-stdin <file",
    "git commit -m 'mend the password prompt'",
    "git checkout 3f32b31a9ac6ba369c44f3cbba21b6f99b0e8596",
    "sort --key=2 file",
    "ssh -p 22 git@example.org",
    "kubectl get secret db -o yaml",
    "vim src/AbstractSingletonProxyFactoryBean2.java",
    "passwd me",
  ])("%s holds none", (line) => expect(holdsSecret(line)).toBe(false));

  test("are not suggested, whole or in part, unless the option says so", async () => {
    const t = await startRecalling({
      history: ["export A=1", "echo hush", "export API_TOKEN=abc", "tool --token hunter2"],
    });
    await t.suggests("ex", "export A=1");
    await t.suggests("true; ex", "true; export A=1");
    await t.suggests("say hu", "say hush");
    t.editor.options.set("complete_auto_secrets", "1");
    await t.suggests("ex", "export API_TOKEN=abc");
  });
});

describe("parts of earlier commands", () => {
  const history = [
    "uname -srm",
    "ps aux | grep -i firefox | head",
    "grep -r needle src",
    "sudo apt update",
    "ssh deploy@example.org uptime",
    "git checkout feature/parser",
    "echo feature/other 'x | wc -l'",
    "wc -c",
    "find . -exec chmod 600 {} + -print",
    "ls ./ .",
    "ls gone",
  ];
  test.each([
    ["sudo una", "me -srm"],
    ["sudo -u me env A=1 timeout 5 una", "me -srm"],
    ["true && una", "me -srm"],
    ["true;una", "me -srm"],
    ["if true; then una", "me -srm"],
    ["echo $(una", "me -srm"],
    ["cat x | gr", "ep -i firefox"],
    ["cd x; gr", "ep -r needle src"],
    ["cat x | wc", " -c"],
    ["apt up", "date"],
    ["xargs chm", "od 600 {}"],
    ["scp x dep", "loy@example.org"],
    ["git merge fe", "ature/parser"],
    ["sudo ls", " ./ ."],
  ])("%s goes on with %j", async (typed, rest) => {
    const t = await startRecalling({ history });
    await t.suggests(typed, typed + rest);
  });

  test.each(["echo una", "echo 'a; una", "true # ; una", "ls -s"])("%s has none", async (typed) => {
    const t = await startRecalling({ history });
    await t.type(`${typed}\x1b[C.`);
    await t.waitFor(() => t.buffer.endsWith(".|"));
    expect(t.buffer).toBe(`${typed}.|`);
  });
});
