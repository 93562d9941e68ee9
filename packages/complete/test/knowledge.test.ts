import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { commandSpecifications, manualsPlugin, specificationsPlugin } from "@keyline/complete";
import { requirePackage } from "@keyline/testing";
import { describe, expect, test, vi } from "vitest";
import { contributing, rows, startCompleting } from "../../../test/kit/completing.ts";
import { keylineScript } from "../../../test/kit/keyline.ts";

const PACKED = path.join(path.dirname(keylineScript), "specifications.bin");

const POT = {
  names: ["pot"],
  options: [{ names: ["-v", "--verbose"], description: "Say more. Much more.", inherited: true }],
  subcommands: [
    {
      names: ["b", "brew"],
      description: "Make tea",
      options: [
        {
          names: ["-k", "--kind"],
          argument: { name: "kind", values: [{ names: ["green"], description: "Mild" }] },
        },
        { names: ["--time"], attached: true, argument: { name: "seconds", takes: "any" } },
        { names: ["--shelf"], argument: { name: "place", takes: "folders" } },
      ],
      operands: [
        { name: "cup", values: [{ names: ["mug"] }] },
        { name: "note", takes: "any" },
      ],
    },
    { names: ["pour"], description: "Fill a cup" },
  ],
};

/** An editor in a folder with the files of `texts`. */
async function start(texts = {}, { packed = PACKED, ...rest } = {}) {
  const editor = await startCompleting({
    plugins: [
      manualsPlugin,
      specificationsPlugin(packed),
      contributing(commandSpecifications, function own(name) {
        return name === "pot" ? POT : undefined;
      }),
    ],
    columns: 100,
    ...rest,
    options: { complete_auto_complete: "", menu_desc_multicolumn_width: "", ...rest.options },
    variables: { MANPATH: "/nonexistent", PATH: "/usr/bin:/bin", ...rest.variables },
  });
  for (const [name, text] of Object.entries(texts)) {
    fs.mkdirSync(path.dirname(`${editor.folder}/${name}`), { recursive: true });
    fs.writeFileSync(`${editor.folder}/${name}`, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  const enter = async (line, key) => {
    await editor.keys("C-g C-a C-k");
    await editor.type(line);
    await editor.keys(key);
  };
  return Object.assign(editor, {
    /** The line after Tab. */
    async tab(line) {
      await enter(line, "TAB");
      return editor.buffer;
    },
    /** Waits for the menu of `line` to be `wanted`. */
    async lists(line, ...wanted) {
      await enter(line, "M-?");
      const menu = () =>
        rows(editor)
          .slice(1)
          .map((row) => row.replace(/ {2,}/, " = "));
      await vi.waitFor(() => expect(menu(), line).toEqual(wanted), { timeout: 20_000 });
    },
  });
}

describe("a specification", () => {
  test("gives subcommands, options and values, wherever options stand", async () => {
    const editor = await start({ "grocer.txt": "", "mud.txt": "", "garden/a": "" });
    const lines = {
      "pot br": "pot brew |",
      "pot -v br": "pot -v brew |",
      "pot b --verb": "pot b --verbose |",
      "pot brew --ti": "pot brew --time=|",
      "pot brew -k gr": "pot brew -k green |",
      "pot brew -vk gr": "pot brew -vk green |",
      "pot brew --kind=gr": "pot brew --kind=green |",
      "pot brew --kind='gr": "pot brew --kind='green' |",
      "pot brew --shelf g": "pot brew --shelf garden/|",
      "pot brew -k pour mu": "pot brew -k pour mug |",
      "pot brew mug mu": "pot brew mug mud.txt |",
      "pot gro": "pot grocer.txt |",
      "pot brew -- --ti": "pot brew -- --ti|",
      "sudo 'pot' po": "sudo 'pot' pour |",
      "./pot po": "./pot po|",
    };
    for (const [line, after] of Object.entries(lines)) expect(await editor.tab(line)).toBe(after);
    await editor.lists("pot ", "b = Make tea", "brew = Make tea", "pour = Fill a cup");
    await editor.lists("pot pour -", "--verbose = Say more", "-v = Say more");
  });

  test("comes with keyline for common commands, and can be turned off", async () => {
    const editor = await start();
    expect(await editor.tab("cargo build --rele")).toBe("cargo build --release |");
    expect(await editor.tab("pnpm outd")).toBe("pnpm outdated |");
    expect(await editor.tab("docker compose unp")).toBe("docker compose unpause |");
    const without = await start({}, { options: { complete_specifications: "" } });
    expect(await without.tab("pnpm outd")).toBe("pnpm outd|");
  });

  test("is done without when its file is damaged", async () => {
    const { folder } = await start();
    fs.writeFileSync(`${folder}/cut`, fs.readFileSync(PACKED).subarray(0, 30_000));
    for (const packed of [`${folder}/cut`, `${folder}/absent`]) {
      const editor = await start({ "outdoor.txt": "" }, { packed });
      expect(await editor.tab("pnpm outd")).toBe("pnpm outdoor.txt |");
    }
  });
});

describe("live values", () => {
  test("come from package.json, as text", async () => {
    const scripts = { build: "tsc\n-p \x1b[8m.", "a b; $(touch ran)": "x", "--odd": "y", broken: 3 };
    const manifest = JSON.stringify({ scripts, devDependencies: { vite: "^7" } });
    const editor = await start({ "package.json": `\ufeff${manifest}`, "sub/package.json": "{" });
    await editor.lists("npm run ", "a b; $(touch ran) = x", "build = tsc -p [8m.");
    await editor.lists("pnpm remove ", "vite = ^7");
    expect(await editor.tab("yarn run a")).toBe("yarn run a\\ b\\;\\ \\$\\(touch\\ ran\\) |");
    expect(await editor.tab("npm --prefix sub run bui")).toBe("npm --prefix sub run bui|");
  });

  test("come from a Makefile, which is not run", async () => {
    const editor = await start({
      Makefile: [
        "X := $(shell touch ran)\ninclude more.mk Makefile\n.PHONY: all\nall: app docs",
        "# Start afresh\n.PHONY: clean\nclean:\n\trm app\n%.o: %.c\n$(X): y\napp: CFLAGS = -O2",
        "define RULE\nhidden:\nendef\ntest check: all ## Try it",
      ].join("\r\n"),
      "more.mk": "docs:\n\t@mkdocs build",
      "sub/other.mk": "inner:",
    });
    await editor.lists(
      "make ",
      "all = app docs",
      "check = Try it",
      "clean = Start afresh",
      "docs = mkdocs build",
      "test = Try it",
    );
    expect(await editor.tab("make -C sub -f other.mk i")).toBe("make -C sub -f other.mk inner |");
    expect(fs.existsSync(`${editor.folder}/ran`)).toBe(false);
  });

  test("come from Cargo.toml", async () => {
    const editor = await start({
      "Cargo.toml":
        '[package]\nname = "app"\n[[bin]]\nname = "tool"\npath = "t.rs"\n[features]\nfull = [\n"a", "b"]',
      "src/main.rs": "",
      "src/bin/server.rs": "",
    });
    await editor.lists("cargo run --bin ", "app = src/main.rs", "server = src/bin/server.rs", "tool = t.rs");
    await editor.lists("cargo build --features ", "full = a, b");
  });

  test("come from ssh's configuration and what it includes", async () => {
    const editor = await start({
      ".ssh/config":
        "Include conf.d/* config\nHost zq-web zq-*\n  HostName=%h.example.org\n  User deploy\nMatch all\n  Port 9",
      ".ssh/conf.d/db": 'Host "zq-db" # the database\n  Port 2200',
    });
    await editor.lists("sftp zq-", "zq-db = zq-db:2200", "zq-web = deploy@zq-web.example.org");
    expect(await editor.tab("scp me@zq-w")).toBe("scp me@zq-web:|");
  });

  test("name processes and signals", async () => {
    const editor = await start({ "man/man1/nudge.1": ".SH OPTIONS\n.TP\n--signal=SIGNAL\nSend it\n" });
    editor.editor.shell.facts.variables.set("MANPATH", `${editor.folder}/man`);
    await editor.type(`kill ${process.pid}`);
    await editor.keys("M-?");
    await vi.waitFor(
      () => expect(editor.text()).toMatch(new RegExp(`^${process.pid} +\\S*node`, "m")),
      20_000,
    );
    await editor.lists("nudge --signal=TER", "TERM = Termination");
  });

  test.runIf(requirePackage("git"))("come from Git", async () => {
    const editor = await start({ "a.txt": "" });
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.org", ...args], {
        cwd: editor.folder,
      });
    git("init", "-b", "main");
    git("add", "a.txt");
    git("commit", "-m", "Lay the table");
    git("branch", "topic/tea");
    git("remote", "add", "origin", "https://me:secret@example.org/pot.git");
    git("config", "alias.unstage", "reset HEAD");
    fs.writeFileSync(`${editor.folder}/a.txt`, "changed");
    git("stash", "push", "-m", "Half a cup");
    await editor.lists("git switch ", "main = Lay the table", "topic/tea = Lay the table");
    await editor.lists("git push ", "origin = https://example.org/pot.git");
    await editor.lists("git stash pop ", "stash@{0} = On main: Half a cup");
    await editor.lists("git unsta", "unstage = reset HEAD");
    expect(await editor.tab("git diff a.")).toBe("git diff a.txt |");
  });
});

describe("--help", () => {
  const TOOL = `#!/bin/sh
echo "$*" >>"\${0%/*}/calls"
case $1 in
fill) printf 'Options:\\n  -l, --litres <N>\\n          How much\\n' ;;
*) printf 'Usage: kettle COMMAND\\n\\nCommands:\\n  fill, f   Add water\\n  boil      Heat it\\n\\nOptions:\\n  -q, --quiet  No whistle\\n' >&2 ;;
esac`;

  async function withKettle(options) {
    const editor = await start({ "bin/kettle": TOOL }, { options });
    editor.editor.shell.facts.variables.set("PATH", `${editor.folder}/bin:/usr/bin:/bin`);
    const file = `${editor.folder}/bin/calls`;
    return Object.assign(editor, { calls: () => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "") });
  }

  test("is not run unless it is allowed", async () => {
    const editor = await withKettle({ complete_help_commands: "other" });
    expect(await editor.tab("kettle --qu")).toBe("kettle --qu|");
    expect(editor.calls()).toBe("");
  });

  test("is run once, by Tab alone, and only for subcommands that it lists", async () => {
    const editor = await withKettle({ complete_help_commands: "ket*", complete_auto_menu: "1" });
    await editor.type("kettle; pot b");
    await vi.waitFor(() => expect(editor.text()).toContain("Make tea"), 20_000);
    await editor.keys("C-g C-a C-k");
    await editor.type("kettle b");
    expect(editor.calls()).toBe("");
    await editor.lists("kettle ", "boil = Heat it", "fill = Add water");
    await editor.lists("kettle fill -", "--litres = How much", "-l = How much");
    expect(await editor.tab("kettle precious --qu")).toBe("kettle precious --quiet |");
    expect(editor.calls()).toBe("--help\nfill --help\n");
  });
});
